package faircast.tables.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Decodes UTF-8, and takes any byte that is not UTF-8 as Windows-1252, wherever in the file it comes. */
final class TextDecoder extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final InputStream in;
    private final Runnable onWindowsByte;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer characters = CharBuffer.allocate(1 << 16).flip();
    private boolean ended;

    private TextDecoder(InputStream in, Runnable onWindowsByte) {
        this.in = in;
        this.onWindowsByte = onWindowsByte;
    }

    /** The text without its byte-order mark. A mark overrides the encoding that was given. */
    static Reader of(InputStream unbuffered, Optional<Charset> given, Runnable onWindowsByte) throws IOException {
        InputStream in = new BufferedInputStream(unbuffered);
        in.mark(256);
        String start = new String(in.readNBytes(256), StandardCharsets.ISO_8859_1);
        in.reset();
        if (start.startsWith("ï»¿")) {
            in.skipNBytes(3);
            return new TextDecoder(in, onWindowsByte);
        }
        Optional<Charset> charset = marked(start).or(() -> given).or(() -> unmarkedUtf16(start));
        return charset.isPresent()
                ? new InputStreamReader(in, charset.get().newDecoder())
                : new TextDecoder(in, onWindowsByte);
    }

    private static Optional<Charset> marked(String start) {
        if (start.startsWith("ÿþ\0\0") || start.startsWith("\0\0þÿ")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        return start.startsWith("ÿþ") || start.startsWith("þÿ")
                ? Optional.of(StandardCharsets.UTF_16)
                : Optional.empty();
    }

    /** In UTF-16, every other byte of digits and Latin letters is zero. */
    private static Optional<Charset> unmarkedUtf16(String start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length(); i++) {
            zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) * 4 <= start.length() || Math.min(zeros[0], zeros[1]) * 16 > start.length()) {
            return Optional.empty();
        }
        return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!characters.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, characters.remaining());
        characters.get(into, offset, count);
        return count;
    }

    private void decodeMore() throws IOException {
        if (!ended) {
            bytes.compact();
            int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = read < 0;
            bytes.position(bytes.position() + Math.max(0, read)).flip();
        }
        characters.clear();
        CoderResult result = utf8.decode(bytes, characters, ended);
        while (result.isError() && characters.hasRemaining()) {
            characters.put(new String(new byte[] {bytes.get()}, WINDOWS));
            onWindowsByte.run();
            result = utf8.decode(bytes, characters, ended);
        }
        characters.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
