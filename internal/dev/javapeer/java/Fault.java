/** What is wrong with something that the other side wrote, with the ebMS error code that fits. */
final class Fault extends RuntimeException {
    static final String OTHER = "EBMS:0004";
    static final String MIME = "EBMS:0007";
    static final String HEADER = "EBMS:0009";
    static final String MODE = "EBMS:0010";
    static final String AUTHENTICATION = "EBMS:0101";
    static final String DECRYPTION = "EBMS:0102";
    static final String POLICY = "EBMS:0103";
    static final String RECEIPT = "EBMS:0302";
    static final String DECOMPRESSION = "EBMS:0303";

    private static final long serialVersionUID = 1;

    final String code;

    Fault(String code, String detail) {
        super(detail);
        this.code = code;
    }

    static void unless(boolean sound, String code, String detail) {
        if (!sound) {
            throw new Fault(code, detail);
        }
    }

    /** Demands a value. Null stands for one that is absent. */
    static void expect(String code, String what, String got, String want) {
        unless(java.util.Objects.equals(got, want), code, what + " is " + quote(got) + ", but must be " + quote(want));
    }

    static String quote(String value) {
        return value == null ? "absent" : '"' + value + '"';
    }

    static String describe(Throwable t) {
        String own = t instanceof Fault ? t.getMessage() : t.toString();
        return t.getCause() == null ? own : own + ": " + describe(t.getCause());
    }
}
