// Filters a sequence along time. This one is simulated; open your own instead of the first line.
run("Speckless Simulate...", "scene=details scale=amplitude correlation=0.5 frames=12");

// Kalman uses only earlier frames, as a live display must. Despeckle Series uses all, and gives the better picture.
// For an ultrasound or OCT loop, leave the scale at auto.
run("Speckless Kalman...", "scale=amplitude output=new stack");
