#@ CommandService command
#@ Dataset input
#@output Img clean

# Jython: feeds frames to the Kalman filter one at a time, as they would come from a camera.
from java.lang import Math
from org.speckless import Speckless
from org.speckless.command import SimulateCommand
from org.speckless.kalman import Fusion, Ray

kalman = Speckless.live("kalman", "scale", "intensity")
for seed in range(5):
    frame = command.run(SimulateCommand, False, "input", input, "looks", 4.0, "seed", seed).get().getOutput("output")
    clean = kalman.apply(frame)

# The filter's building blocks are public too: two rays that meet at a pixel whose value is 0.9.
left, above = Ray(1.0), Ray(1.0)
for ray, values in ((left, [0.7, 1.2, 0.9]), (above, [1.1, 0.8, 0.9])):
    for value in values:
        ray.observe(value, 0.4, 0.95, 0.0)
fused = Fusion(0.9, 1.0, 0.4).add(left).add(above)
print("Fused estimate %.2f +- %.2f" % (fused.mean(), Math.sqrt(fused.variance())))
