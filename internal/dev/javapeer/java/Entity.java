import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;

/** A MIME entity: the content of an HTTP message, or one part of it. Header names are in lower case. */
record Entity(Map<String, String> headers, byte[] body) {
    static Entity of(String contentType, byte[] body) {
        return new Entity(Map.of("content-type", contentType), body);
    }

    String header(String name) {
        return headers.getOrDefault(name, "");
    }

    String type() {
        return header("content-type").split(";", 2)[0].trim().toLowerCase();
    }

    /** A parameter of the Content-Type, or null. A value that needs quotes and has none counts as absent. */
    String parameter(String name) {
        var m = Pattern.compile("(?i);\\s*" + name + "=(?:\"([^\"]*)\"|([\\w.+'-]+))\\s*(;|$)").matcher(header("content-type"));
        return !m.find() ? null : m.group(1) != null ? m.group(1) : m.group(2);
    }

    List<Entity> parts() throws IOException {
        String boundary = parameter("boundary");
        Fault.unless(boundary != null, Fault.MIME, "the Content-Type names no boundary: " + header("content-type"));
        String text = "\r\n" + new String(body, StandardCharsets.ISO_8859_1);
        String delimiter = "\r\n--" + boundary;
        var parts = new ArrayList<Entity>();
        int at = text.indexOf(delimiter);
        Fault.unless(at >= 0, Fault.MIME, "the boundary does not occur in the body");
        while (!text.startsWith("--", at += delimiter.length())) {
            Fault.unless(text.startsWith("\r\n", at), Fault.MIME, "a boundary is not followed by CRLF");
            int end = text.indexOf(delimiter, at + 2);
            Fault.unless(end >= 0, Fault.MIME, "the closing boundary is missing");
            // The text is two characters ahead of the body, so this starts after the CRLF.
            var in = new ByteArrayInputStream(body, at, end - at - 2);
            var part = new Entity(readHeaders(in), in.readAllBytes());
            String encoding = part.header("content-transfer-encoding");
            Fault.unless(encoding.matches("(?i)|binary|8bit"), Fault.MIME, "a part's Content-Transfer-Encoding is " + encoding);
            parts.add(part);
            at = end;
        }
        Fault.unless(!parts.isEmpty(), Fault.MIME, "the body has no part");
        return parts;
    }

    /** Packs as phase4 does: an empty line first, and no start parameter. The attachment may be null. */
    static Entity related(byte[] envelope, String contentId, String type, byte[] attachment) {
        String boundary = "----=_Part_0_" + UUID.randomUUID();
        String head = "\r\n--" + boundary + "\r\nContent-Type: %s\r\nContent-Transfer-Encoding: binary\r\n%s\r\n";
        var out = new ByteArrayOutputStream();
        out.writeBytes(ascii(head.formatted(Profile.SOAP_TYPE + ";charset=UTF-8", "")));
        out.writeBytes(envelope);
        if (attachment != null) {
            out.writeBytes(ascii(head.formatted(type, "Content-Description: Attachment\r\nContent-ID: <" + contentId + ">\r\n")));
            out.writeBytes(attachment);
        }
        out.writeBytes(ascii("\r\n--" + boundary + "--\r\n"));
        return of("multipart/related;    boundary=\"" + boundary + "\";    type=\"application/soap+xml\"; charset=UTF-8",
            out.toByteArray());
    }

    static Map<String, String> readHeaders(InputStream in) throws IOException {
        var headers = new TreeMap<String, String>();
        for (String line; !(line = readLine(in)).isEmpty();) {
            String[] field = line.split(":", 2);
            Fault.unless(field.length == 2, Fault.MIME, Fault.quote(line) + " is no header field");
            headers.merge(field[0].toLowerCase(), field[1].trim(), (a, b) -> a + ", " + b);
        }
        return headers;
    }

    static String readLine(InputStream in) throws IOException {
        var line = new StringBuilder();
        for (int c; (c = in.read()) != '\n'; line.append((char) c)) {
            if (c < 0) {
                throw new EOFException("the input ends where a line is due");
            }
        }
        Fault.unless(line.toString().endsWith("\r"), Fault.MIME, "the line " + Fault.quote(line.toString()) + " does not end in CRLF");
        return line.substring(0, line.length() - 1);
    }

    static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
