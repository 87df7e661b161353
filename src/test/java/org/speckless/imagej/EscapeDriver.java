package org.speckless.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import java.util.Arrays;

/** Runs inside a real ImageJ: presses Esc during a long filter. */
public final class EscapeDriver {
    private EscapeDriver() {}

    public static void main(String[] arguments) throws InterruptedException {
        new ImageJ();
        ImagePlus image = IJ.createImage("noise", "32-bit noise", 2000, 2000, 2);
        Object[] before = image.duplicate().getStack().getImageArray();
        Thread filter = new Thread(() -> IJ.run(image, "Speckless Wilcoxon...", "size=25 stack"));
        filter.start();
        while (filter.isAlive()) {
            filter.join(500);
            IJ.setKeyDown(java.awt.event.KeyEvent.VK_ESCAPE);
        }
        boolean unchanged = Arrays.deepEquals(
                Arrays.copyOf(before, 2), Arrays.copyOf(image.getStack().getImageArray(), 2));
        System.out.println(
                unchanged && !image.isLocked() && IJ.getLog().contains("nothing was changed")
                        ? "cancelled, unchanged"
                        : "changed");
        System.exit(0);
    }
}
