// From a radar GeoTIFF of amplitudes to a despeckled GeoTIFF in dB, with its georeferencing.
// Asks for the input, unless both files are given as the argument "input|output".
files = split(getArgument(), "|");
if (files.length != 2) {
    input = File.openDialog("Radar GeoTIFF");
    files = newArray(input, File.getDirectory(input) + File.getNameWithoutExtension(input) + "-clean.tif");
}

run("Speckless Open...", "open=[" + files[0] + "]");
run("Speckless Despeckle...", "scale=amplitude output=new stack");
run("Speckless Convert...", "to=db stack");
run("Speckless Save...", "save=[" + files[1] + "] compress=deflate");
