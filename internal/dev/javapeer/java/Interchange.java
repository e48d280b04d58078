import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What UNB and the first UNH of an EDIFACT file say. What the file lacks is empty. */
record Interchange(String sender, String receiver, String day, String number, String application, String type) {
    static Interchange read(byte[] file) {
        String text = new String(file, 0, Math.min(file.length, 4096), StandardCharsets.ISO_8859_1);
        boolean advice = text.startsWith("UNA") && text.length() >= 9;
        String marks = advice ? text.substring(3, 9) : ":+.? '";
        List<List<String>> unb = List.of();
        List<List<String>> segment = new ArrayList<>();
        List<String> element = new ArrayList<>();
        var value = new StringBuilder();
        for (int i = advice ? 9 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == marks.charAt(3) && i + 1 < text.length()) {
                value.append(text.charAt(++i));
            } else if (c == marks.charAt(0) || c == marks.charAt(1) || c == marks.charAt(5)) {
                element.add(value.toString());
                value.setLength(0);
                if (c != marks.charAt(0)) {
                    segment.add(element);
                    element = new ArrayList<>();
                }
                if (c == marks.charAt(5)) {
                    if (first(segment, 0).equals("UNH")) {
                        return of(unb, first(segment, 2));
                    }
                    unb = first(segment, 0).equals("UNB") ? segment : unb;
                    segment = new ArrayList<>();
                }
            } else if (c != '\r' && c != '\n') {
                value.append(c);
            }
        }
        return of(unb, "");
    }

    private static Interchange of(List<List<String>> unb, String type) {
        String day = first(unb, 4).replaceFirst("^(?:20)?(\\d\\d)(\\d\\d)(\\d\\d)$", "20$1-$2-$3");
        return new Interchange(first(unb, 2), first(unb, 3), day, first(unb, 5), first(unb, 7), type);
    }

    private static String first(List<List<String>> segment, int element) {
        return element < segment.size() ? segment.get(element).get(0) : "";
    }

    /** The BDEW part properties that have a value. */
    Map<String, String> properties() {
        var properties = new LinkedHashMap<String, String>();
        properties.put("BDEWDocumentType", type);
        properties.put("BDEWDocumentDate", day);
        properties.put("BDEWDocumentNo", number);
        properties.put("BDEWApplicationReference", application);
        properties.values().removeIf(String::isEmpty);
        return properties;
    }
}
