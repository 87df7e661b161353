package org.speckless.io.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;
import org.speckless.image.BadInputException;
import org.speckless.image.Words;

/** An open file. Every read is checked against its length, and every failure is a sentence that names it. */
public final class Bytes {
    private final Object name;
    private final Source source;

    public Bytes(Object name, Source source) {
        this.name = name;
        this.source = source;
    }

    /** Of a part of a file that has been read already. */
    public static Bytes of(Object name, byte[] all) {
        return new Bytes(name, new Source() {
            @Override
            public long length() {
                return all.length;
            }

            @Override
            public void read(long position, byte[] bytes, int offset, int size) {
                System.arraycopy(all, (int) position, bytes, offset, size);
            }

            @Override
            public void close() {}
        });
    }

    public long length() {
        return source.length();
    }

    public void checkInside(long position, long size) {
        if (position < 0 || size < 0 || position > length() - size) {
            throw problem("is cut off or damaged: it ends before its data do; copy or download it again.");
        }
    }

    public ByteBuffer read(long position, int size, ByteOrder order) {
        checkInside(position, size);
        byte[] bytes = new byte[size];
        read(position, bytes, 0, size);
        return ByteBuffer.wrap(bytes).order(order);
    }

    public byte[] read(long position, int size) {
        return read(position, size, ByteOrder.BIG_ENDIAN).array();
    }

    public void read(long position, byte[] bytes, int offset, int size) {
        checkInside(position, size);
        try {
            source.read(position, bytes, offset, size);
        } catch (java.nio.channels.ClosedChannelException e) {
            // An interrupt closes the channel.
            throw new CancellationException("Cancelled; nothing was changed.");
        } catch (java.util.zip.ZipException | EOFException e) {
            throw undecodable(e);
        } catch (IOException e) {
            throw FileErrors.unreadable(name, e);
        }
    }

    /** At most that many bytes from a position, one character for each. */
    public String text(long position, int most) {
        return new String(read(position, (int) Math.min(most, length() - position)), StandardCharsets.ISO_8859_1);
    }

    public InputStream stream(long start, long size) {
        return new BulkInputStream() {
            private long done;

            @Override
            public int read(byte[] bytes, int offset, int most) {
                int count = (int) Math.min(most, size - done);
                Bytes.this.read(start + done, bytes, offset, count);
                done += count;
                return count == 0 && most > 0 ? -1 : count;
            }

            @Override
            public int available() {
                return (int) Math.min(Integer.MAX_VALUE, size - done);
            }
        };
    }

    /** Such as 5000 and "bands". */
    public int limited(long count, long limit, String things) {
        if (count < 1) {
            throw damaged("it has no " + things);
        }
        if (count > limit) {
            throw problem(
                    "has " + count + " " + things + ", and the limit is " + limit + "; split it into smaller files.");
        }
        return (int) count;
    }

    public BadInputException undecodable(IOException cause) {
        return damaged("its data cannot be decoded (" + FileErrors.reason(cause) + ")");
    }

    public BadInputException damaged(String how) {
        return problem("is damaged: " + how + "; copy or export it again.");
    }

    /** IN in the command stands for the file. */
    public BadInputException unsupported(String what, String command) {
        return problem(
                "has " + what + ", which Speckless cannot read; convert it first, as with: " + naming(command) + ".");
    }

    public String naming(String command) {
        return command.replace("IN", Words.forShell(name.toString()));
    }

    public BadInputException problem(String rest) {
        return new BadInputException(name + " " + rest);
    }

    @Override
    public String toString() {
        return name.toString();
    }
}
