// Filters every TIFF in one folder into another, as 32-bit images with their nodata and georeferencing.
// Asks for the folders, unless they are given as the argument "input|output".
folders = split(getArgument(), "|");
if (folders.length != 2)
    folders = newArray(getDirectory("Folder of noisy images"), getDirectory("Folder for the results"));

setBatchMode(true);
names = getFileList(folders[0]);
for (i = 0; i < names.length; i++) {
    result = folders[1] + File.separator + names[i];
    if (matches(toLowerCase(names[i]), ".*\\.tiff?") && !File.exists(result)) {
        run("Speckless Open...", "open=[" + folders[0] + File.separator + names[i] + "]");
        run("Speckless Lee...", "size=7 polish output=new stack");
        run("Speckless Save...", "save=[" + result + "]");
        close();
        close();
    }
}
