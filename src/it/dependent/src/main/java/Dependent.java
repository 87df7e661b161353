import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import org.speckless.Speckless;

/** Fails unless the installed artifact brings all that a filter needs. */
public final class Dependent {
    private Dependent() {}

    public static void main(String[] unused) {
        Img<? extends RealType<?>> noisy = Speckless.run("simulate", null, "scene", "flat", "looks", 4);
        Number enl = (Number) Speckless.measure("assess", noisy, "filtered", Speckless.run("lee", noisy))
                .get(0)
                .get("enl");
        if (enl.doubleValue() < 20) {
            throw new IllegalStateException("Lee left an ENL of " + enl);
        }
    }
}
