import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** One line between Go and Java: fields as name:base64, with spaces between them. An absent field is empty. */
final class Line {
    private final Map<String, byte[]> fields = new HashMap<>();

    static Line parse(String text) {
        var line = new Line();
        for (String field : text.split(" ")) {
            String[] pair = field.split(":", 2);
            line.fields.put(pair[0], Base64.getDecoder().decode(pair[1]));
        }
        return line;
    }

    byte[] bytes(String name) {
        return fields.getOrDefault(name, new byte[0]);
    }

    String text(String name) {
        return new String(bytes(name), StandardCharsets.UTF_8);
    }

    String text(String name, String otherwise) {
        return bytes(name).length == 0 ? otherwise : text(name);
    }

    Line put(String name, Object value) {
        if (value != null) {
            fields.put(name, value instanceof byte[] bytes ? bytes : value.toString().getBytes(StandardCharsets.UTF_8));
        }
        return this;
    }

    void print() {
        var text = new StringBuilder();
        fields.forEach((name, value) -> text.append(name).append(':').append(Base64.getEncoder().encodeToString(value)).append(' '));
        byte[] whole = Entity.ascii(text.append('\n').toString());
        System.out.write(whole, 0, whole.length);
        System.out.flush();
    }
}
