package org.speckless.image.meta;

/** How planes are arranged: channels vary fastest, then slices, then frames, as in ImageJ. */
public final class Axes {
    public static final Axes ONE_PLANE = new Axes(1, 1, 1);

    public final int channels;
    public final int slices;
    public final int frames;

    public Axes(int channels, int slices, int frames) {
        this.channels = channels;
        this.slices = slices;
        this.frames = frames;
    }

    public int planes() {
        return channels * slices * frames;
    }

    /** The number of planes at each date: time is the frames, or the slices if there is only one frame. */
    public int lanes() {
        return frames > 1 ? channels * slices : channels;
    }

    /** How many dates there are along that axis. */
    public int dates() {
        return planes() / lanes();
    }

    /** The same planes at each of that many dates. */
    public Axes withDates(int dates) {
        return frames > 1 ? new Axes(channels, slices, dates) : new Axes(channels, dates, 1);
    }
}
