// Compares three filters on a scene whose truth is known, and lists their figures in the Results table.
run("Speckless Simulate...", "scene=shapes law=none");
rename("truth");
run("Speckless Simulate...", "looks=2 scale=intensity output=new");
run("Speckless Compare...", "filters=[despeckle quality=fast,lee size=9,frost] truth=truth");

// The sample image under Plugins > Speckless has no truth, but can be compared in the same way.
run("Speckless Sample Image...");
