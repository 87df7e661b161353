#@ CommandService command
#@ Dataset input
#@output Img clean

// Calls Commands and the public helpers on the current image. The result has its axes, calibration and name.
import org.speckless.Speckless
import org.speckless.command.AssessCommand
import org.speckless.command.DespeckleCommand
import org.speckless.edge.EdgeMap
import org.speckless.order.OrderStatistics

clean = command.run(DespeckleCommand, false, "input", input, "quality", "fast").get().getOutput("output")
figures = command.run(AssessCommand, false, "input", input, "filtered", clean).get().getOutput("results")[0]
println "ENL from ${Math.round(figures.enl_before)} to ${Math.round(figures.enl)}"

// The same commands need no context when called by name.
lee = Speckless.run("lee", input, "size", 5)

ratios = EdgeMap.of(lee, 13, 8).ratio().collect { it.realDouble } as double[]
println "Median edge ratio ${OrderStatistics.median(ratios)}"
