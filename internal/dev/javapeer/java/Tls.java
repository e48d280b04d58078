import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Vector;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.tls.*;
import org.bouncycastle.tls.crypto.TlsCertificate;
import org.bouncycastle.tls.crypto.TlsCryptoParameters;
import org.bouncycastle.tls.crypto.impl.bc.BcDefaultTlsCredentialedSigner;
import org.bouncycastle.tls.crypto.impl.bc.BcTlsCrypto;

/** Mutual TLS 1.2 by BouncyCastle, with only the suites and groups that BSI TR-03116-3 requires. */
@SuppressWarnings("rawtypes") // BouncyCastle's interface has no generics
final class Tls {
    private static final BcTlsCrypto CRYPTO = new BcTlsCrypto(new SecureRandom());
    private static final int[] SUITES = {
        CipherSuite.TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256, CipherSuite.TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256,
    };
    private static final List<Integer> GROUPS = List.of(NamedGroup.brainpoolP256r1, NamedGroup.brainpoolP384r1, NamedGroup.secp256r1);
    private static final List<SignatureAndHashAlgorithm> SIGNATURES = List.of(
        SignatureAndHashAlgorithm.getInstance(HashAlgorithm.sha256, SignatureAlgorithm.ecdsa),
        SignatureAndHashAlgorithm.getInstance(HashAlgorithm.sha384, SignatureAlgorithm.ecdsa),
        SignatureAndHashAlgorithm.getInstance(HashAlgorithm.sha512, SignatureAlgorithm.ecdsa));

    /** An open connection. Client is the checked certificate of whoever called, and null on the calling side. */
    record Link(InputStream in, OutputStream out, X509Certificate client) {}

    static Link connect(Socket socket, String host, Pki pki, Pki.Identity own) throws IOException {
        var protocol = new TlsClientProtocol(socket.getInputStream(), socket.getOutputStream());
        protocol.connect(new DefaultTlsClient(CRYPTO) {
            @Override protected ProtocolVersion[] getSupportedVersions() {
                return ProtocolVersion.TLSv12.only();
            }

            @Override protected int[] getSupportedCipherSuites() {
                return SUITES;
            }

            @Override protected Vector getSupportedGroups(Vector roles) {
                return new Vector<>(GROUPS);
            }

            @Override protected Vector getSupportedSignatureAlgorithms() {
                return new Vector<>(SIGNATURES);
            }

            @Override protected Vector getSNIServerNames() {
                return host.equals(Http.LOOPBACK) ? null : new Vector<>(List.of(new ServerName(NameType.host_name, Entity.ascii(host))));
            }

            @Override public TlsAuthentication getAuthentication() {
                return new TlsAuthentication() {
                    @Override public void notifyServerCertificate(TlsServerCertificate shown) throws IOException {
                        check(pki, shown.getCertificate(), host);
                    }

                    @Override public TlsCredentials getClientCredentials(CertificateRequest request) throws IOException {
                        return credentials(context, own);
                    }
                };
            }
        });
        return new Link(protocol.getInputStream(), protocol.getOutputStream(), null);
    }

    static Link accept(InputStream in, OutputStream out, Pki pki, Pki.Identity own) throws IOException {
        var server = new DefaultTlsServer(CRYPTO) {
            X509Certificate client;

            @Override protected ProtocolVersion[] getSupportedVersions() {
                return ProtocolVersion.TLSv12.only();
            }

            @Override protected int[] getSupportedCipherSuites() {
                return SUITES;
            }

            @Override protected int selectECDH(int minimumBits) {
                int[] offered = context.getSecurityParametersHandshake().getClientSupportedGroups();
                return GROUPS.stream().filter(group -> offered == null || org.bouncycastle.util.Arrays.contains(offered, group))
                    .findFirst().orElse(-1);
            }

            @Override protected TlsCredentialedSigner getECDSASignerCredentials() throws IOException {
                return credentials(context, own);
            }

            @Override public CertificateRequest getCertificateRequest() {
                return new CertificateRequest(new short[] {ClientCertificateType.ecdsa_sign}, new Vector<>(SIGNATURES), null);
            }

            @Override public void notifyClientCertificate(Certificate shown) throws IOException {
                client = check(pki, shown, null);
            }
        };
        var protocol = new TlsServerProtocol(in, out);
        protocol.accept(server);
        return new Link(protocol.getInputStream(), protocol.getOutputStream(), server.client);
    }

    /** Checks the certificate of the server of this name, or with null a client's. */
    private static X509Certificate check(Pki pki, Certificate shown, String host) throws IOException {
        String what = host == null ? "the client's TLS certificate" : "the server's TLS certificate";
        try {
            Fault.unless(!shown.isEmpty(), Fault.AUTHENTICATION, what + " is missing");
            X509Certificate c = Pki.certificate(shown.getCertificateAt(0).getEncoded());
            pki.check(what, c);
            Fault.unless(Pki.hasPurpose(c, host == null ? KeyPurposeId.id_kp_clientAuth : KeyPurposeId.id_kp_serverAuth),
                Fault.AUTHENTICATION, what + " lacks the extended key usage for that side");
            var names = c.getSubjectAlternativeNames();
            Fault.unless(host == null || names != null && names.stream().anyMatch(name -> host.equals(name.get(1))),
                Fault.AUTHENTICATION, what + " does not name " + host);
            return c;
        } catch (Exception e) {
            throw new TlsFatalAlert(AlertDescription.bad_certificate, e);
        }
    }

    private static TlsCredentialedSigner credentials(TlsContext context, Pki.Identity own) throws IOException {
        var chain = new TlsCertificate[own.chain().size()];
        try {
            for (int i = 0; i < chain.length; i++) {
                chain[i] = CRYPTO.createCertificate(own.chain().get(i).getEncoded());
            }
        } catch (java.security.cert.CertificateEncodingException e) {
            throw new IOException(e);
        }
        return new BcDefaultTlsCredentialedSigner(new TlsCryptoParameters(context), CRYPTO,
            PrivateKeyFactory.createKey(own.key().getEncoded()), new Certificate(chain), SIGNATURES.get(0));
    }
}
