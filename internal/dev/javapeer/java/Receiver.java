import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;

/** Takes messages, reports each try to the Go side, and only then answers it. */
final class Receiver {
    enum Manner { RECEIPT, SIGNED_ERROR, UNSIGNED_ERROR, DUPLICATE_ERROR, WRONG_DIGEST, EMPTY }

    record Answering(Manner manner, String code, String text, int status) {}

    volatile Answering answering = new Answering(Manner.RECEIPT, "", "", 200);

    private final String mpid;
    private final Pki pki;
    private final Pki.Identity signer;
    private final Pki.Identity decrypter;
    private final Pki.Identity tls;

    Receiver(String mpid, Pki pki, Path keys) throws Exception {
        this.mpid = mpid;
        this.pki = pki;
        signer = pki.identity(keys, "sign");
        decrypter = pki.identity(keys, "encrypt");
        tls = pki.identity(keys, "tls");
    }

    void listen(int port) throws IOException {
        var server = new ServerSocket();
        server.setReuseAddress(true);
        server.bind(new InetSocketAddress(Http.LOOPBACK, port), 256);
        new Thread(() -> {
            try (server) {
                while (true) {
                    Socket socket = server.accept();
                    new Thread(() -> serve(socket)).start();
                }
            } catch (IOException e) {
                e.printStackTrace();
                Runtime.getRuntime().halt(1);
            }
        }).start();
    }

    private void serve(Socket socket) {
        try (socket) {
            socket.setTcpNoDelay(true);
            var raw = new BufferedInputStream(socket.getInputStream());
            if (Http.more(raw)) {
                converse(Tls.accept(raw, socket.getOutputStream(), pki, tls));
            }
        } catch (Exception e) {
            new Line().put("event", "received").put("fault", "the connection failed: " + Fault.describe(e)).print();
        }
    }

    private void converse(Tls.Link link) throws Exception {
        var in = new BufferedInputStream(link.in());
        for (boolean open = true; open && Http.more(in);) {
            String start = Entity.readLine(in);
            Fault.unless(start.matches("POST \\S+ HTTP/1\\.[01]"), Fault.OTHER, Fault.quote(start) + " is no POST");
            Entity request = Http.read(in, false);
            open = start.endsWith("1.1") && !request.header("connection").equalsIgnoreCase("close");
            var response = take(request, Pki.mpid(link.client()));
            Http.write(link.out(), "HTTP/1.1 " + response.status() + " AS4" + (open ? "" : "\r\nConnection: close"), response.entity());
        }
        try {
            link.out().close();
        } catch (IOException gone) {
            // The client has its answer, and need not wait for the end of TLS.
        }
    }

    /** Client is the MP-ID that TLS proved, or null without TLS. */
    Http.Response take(Entity request, String client) throws Exception {
        var message = new Incoming();
        var report = new Line().put("event", "received").put("client", client);
        Answering how = answering;
        try {
            message.read(request, client, mpid, pki, decrypter);
        } catch (Exception e) {
            how = new Answering(Manner.SIGNED_ERROR, e instanceof Fault fault ? fault.code : Fault.OTHER, Fault.describe(e), 400);
            report.put("fault", how.text());
        }
        byte[] body = switch (how.manner()) {
            case RECEIPT -> Signal.receipt(message, signer, false);
            case WRONG_DIGEST -> Signal.receipt(message, signer, true);
            case SIGNED_ERROR -> Signal.error(message.id, how.code(), how.text(), signer);
            case UNSIGNED_ERROR -> Signal.error(message.id, how.code(), how.text(), null);
            case DUPLICATE_ERROR -> Signal.error(message.id, "EBMS:4001", "A message with this ID was already received", signer);
            case EMPTY -> new byte[0];
        };
        report.put("id", message.id).put("from", message.from).put("file", message.file)
            .put("kind", message.kind == null ? null : message.kind.name().toLowerCase())
            .put("receipt", how.manner() == Manner.RECEIPT || how.manner() == Manner.WRONG_DIGEST ? body : null).print();
        return new Http.Response(how.status(), Entity.of(body.length == 0 ? "" : Profile.SOAP_TYPE + "; charset=UTF-8", body));
    }
}
