import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;

/** As much of HTTP/1.1 as one POST and its answer need, on loopback only. */
final class Http {
    static final String LOOPBACK = "127.0.0.1";

    record Response(int status, Entity entity) {}

    static Response post(URI endpoint, Entity request, Pki pki, Pki.Identity own) throws Exception {
        String host = String.valueOf(endpoint.getHost());
        Fault.unless(host.equals(LOOPBACK) || host.matches("(.+\\.)?localhost"), Fault.OTHER, endpoint + " is not on loopback");
        Fault.unless(endpoint.getPort() > 0, Fault.OTHER, endpoint + " names no port");
        try (var socket = new Socket(LOOPBACK, endpoint.getPort())) {
            socket.setSoTimeout(300_000);
            socket.setTcpNoDelay(true);
            var link = "http".equals(endpoint.getScheme()) ? new Tls.Link(socket.getInputStream(), socket.getOutputStream(), null)
                : Tls.connect(socket, host, pki, own);
            String target = (endpoint.getRawPath().isEmpty() ? "/" : endpoint.getRawPath())
                + (endpoint.getRawQuery() == null ? "" : "?" + endpoint.getRawQuery());
            write(link.out(), "POST " + target + " HTTP/1.1\r\nHost: " + endpoint.getRawAuthority()
                + "\r\nMIME-Version: 1.0\r\nConnection: close", request);
            var in = new BufferedInputStream(link.in());
            int status = Integer.parseInt(Entity.readLine(in).split(" ")[1]);
            return new Response(status, read(in, true));
        }
    }

    static void write(OutputStream out, String start, Entity entity) throws IOException {
        String type = entity.type().isEmpty() ? "" : "\r\nContent-Type: " + entity.header("content-type");
        out.write(Entity.ascii(start + type + "\r\nContent-Length: " + entity.body().length + "\r\n\r\n"));
        out.write(entity.body());
        out.flush();
    }

    /** Reads what follows the first line. Only a response may end with the connection. */
    static Entity read(InputStream in, boolean response) throws IOException {
        var headers = Entity.readHeaders(in);
        if ("chunked".equalsIgnoreCase(headers.get("transfer-encoding"))) {
            var body = new ByteArrayOutputStream();
            for (int size; (size = Integer.parseInt(Entity.readLine(in).split(";")[0].trim(), 16)) > 0; Entity.readLine(in)) {
                body.writeBytes(exactly(in, size));
            }
            Entity.readHeaders(in);
            return new Entity(headers, body.toByteArray());
        }
        String length = headers.get("content-length");
        return new Entity(headers, length != null ? exactly(in, Integer.parseInt(length)) : response ? in.readAllBytes() : new byte[0]);
    }

    /** Waits for input, and tells whether any comes. */
    static boolean more(BufferedInputStream in) {
        try {
            in.mark(1);
            boolean more = in.read() >= 0;
            in.reset();
            return more;
        } catch (IOException closed) {
            return false;
        }
    }

    private static byte[] exactly(InputStream in, int size) throws IOException {
        byte[] data = in.readNBytes(size);
        if (data.length < size) {
            throw new EOFException("the body ends after " + data.length + " of " + size + " bytes");
        }
        return data;
    }
}
