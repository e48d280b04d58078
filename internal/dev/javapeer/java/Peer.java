import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Does what the lines on standard input ask, each in its own thread, and ends with that input. */
public final class Peer {
    /** When each message was first sent. A retry has the same time, and so the same digests. */
    private final Map<String, Instant> times = new ConcurrentHashMap<>();
    private volatile String mpid;
    private volatile String keys;
    private volatile Pki pki;
    private volatile Receiver receiver;

    public static void main(String[] args) throws Exception {
        Locale.setDefault(Locale.ROOT);
        AttachmentTransform.register();
        var peer = new Peer();
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.ISO_8859_1));
        for (String text; (text = in.readLine()) != null;) {
            Line request = Line.parse(text);
            new Thread(() -> peer.obey(request)).start();
        }
        Runtime.getRuntime().halt(0);
    }

    private void obey(Line request) {
        var reply = new Line().put("call", request.text("call"));
        try {
            switch (request.text("do")) {
                case "start" -> start(request);
                case "send" -> send(request, reply);
                case "take" -> receiver.take(Entity.of(request.text("type"), request.bytes("body")), null);
                case "answer" -> receiver.answering = new Receiver.Answering(
                    Receiver.Manner.valueOf(request.text("manner", "receipt").toUpperCase()), request.text("code", Fault.OTHER),
                    request.text("text"), Integer.parseInt(request.text("status")));
                case "nothing" -> { }
                default -> throw new IllegalArgumentException(request.text("do"));
            }
        } catch (Throwable t) {
            reply.put("error", Fault.describe(t));
        }
        reply.print();
    }

    private void start(Line options) throws Exception {
        mpid = options.text("mpid");
        keys = options.text("keys");
        pki = new Pki(Path.of(options.text("ca")));
        receiver = new Receiver(mpid, pki, Path.of(keys));
        int port = Integer.parseInt(options.text("port"));
        if (port != 0) {
            receiver.listen(port);
        }
    }

    private void send(Line request, Line reply) throws Exception {
        var kind = Profile.Kind.valueOf(request.text("kind", "market").toUpperCase());
        var trait = Trait.valueOf(request.text("trait", "plain").toUpperCase());
        byte[] file = request.bytes("file");
        if (file.length == 0 && kind != Profile.Kind.MARKET) {
            file = kind == Profile.Kind.TEST ? Entity.ascii("test") : null;
        }
        boolean fits = switch (trait) {
            case BARE_SOAP -> file == null;
            case TEST_AS_SERVICE -> kind == Profile.Kind.TEST;
            case KEY_IDENTIFIER, ISSUER_SERIAL, ONE_TIME_KEY_INFO, ONE_TIME_KEY_DER_ELEMENT, UNENCRYPTED, ATTACHMENT_CHANGED,
                FILE_REPLACED -> file != null;
            default -> true;
        };
        Fault.unless(fits, Fault.OTHER, trait + " does not fit a " + kind + " message " + (file == null ? "without" : "with") + " a file");
        String id = request.text("id", Envelope.newId());
        reply.put("id", id);
        var message = new Outgoing(id, times.computeIfAbsent(id, first -> Instant.now()), kind, request.text("from", mpid),
            request.text("to"), file, trait);
        var recipient = file == null ? null : Pki.certificates(Path.of(request.text("recipient"))).get(0);
        var sealed = message.seal(pki.identity(Path.of(request.text("sign", keys)), "sign"), recipient);
        var client = pki.identity(Path.of(request.text("tls", keys)), "tls");
        var response = Http.post(URI.create(request.text("endpoint")), sealed.request(), pki, client);
        reply.put("status", response.status()).put("body", response.entity().body());
        var signal = Signal.check(response, message, sealed.references(), pki);
        reply.put("receipt", signal.receipt()).put("signed", signal.signed()).put("code", signal.code()).put("detail", signal.detail());
    }
}
