import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.cert.CertPathValidator;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/** Keys from folders, and trust in the given CAs. Revocation is not checked. */
final class Pki {
    static final Provider BC = new BouncyCastleProvider();

    /** A key and its certificates: the holder's first, the root's left out. */
    record Identity(List<X509Certificate> chain, PrivateKey key) {
        X509Certificate certificate() {
            return chain.get(0);
        }
    }

    private final List<X509Certificate> subCas = new ArrayList<>();
    private final Set<TrustAnchor> roots = new HashSet<>();
    private final Set<X509Certificate> trusted = ConcurrentHashMap.newKeySet();
    private final Map<List<X509Certificate>, Boolean> issued = new ConcurrentHashMap<>();

    Pki(Path ca) throws Exception {
        for (X509Certificate c : certificates(ca)) {
            if (isRoot(c)) {
                roots.add(new TrustAnchor(c, null));
            } else {
                subCas.add(c);
            }
        }
        Fault.unless(!roots.isEmpty(), Fault.OTHER, ca + " holds no root");
    }

    static CertificateFactory factory() throws Exception {
        return CertificateFactory.getInstance("X.509", BC);
    }

    static List<X509Certificate> certificates(Path file) throws Exception {
        var found = factory().generateCertificates(new ByteArrayInputStream(Files.readAllBytes(file)));
        Fault.unless(!found.isEmpty(), Fault.OTHER, file + " holds no certificate");
        return found.stream().map(X509Certificate.class::cast).toList();
    }

    static X509Certificate certificate(byte[] der) throws Exception {
        return (X509Certificate) factory().generateCertificate(new ByteArrayInputStream(der));
    }

    /** Reads use.crt and use.key. The issuer is among the trusted CAs, or in the folder's own ca.pem. */
    Identity identity(Path folder, String use) throws Exception {
        var candidates = new ArrayList<>(subCas);
        if (Files.exists(folder.resolve("ca.pem"))) {
            candidates.addAll(certificates(folder.resolve("ca.pem")));
        }
        String pem = Files.readString(folder.resolve(use + ".key")).replaceAll("-----[A-Z ]+-----", "");
        PrivateKey key = KeyFactory.getInstance("EC", BC).generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem)));
        return new Identity(chain(certificates(folder.resolve(use + ".crt")).get(0), candidates), key);
    }

    private List<X509Certificate> chain(X509Certificate holder, List<X509Certificate> candidates) {
        return candidates.stream().filter(ca -> !isRoot(ca) && issued(ca, holder)).findFirst()
            .map(ca -> List.of(holder, ca)).orElse(List.of(holder));
    }

    boolean issued(X509Certificate issuer, X509Certificate c) {
        return issuer.getSubjectX500Principal().equals(c.getIssuerX500Principal()) && issued.computeIfAbsent(List.of(issuer, c), pair -> {
            try {
                c.verify(issuer.getPublicKey(), BC);
                return true;
            } catch (GeneralSecurityException e) {
                return false;
            }
        });
    }

    /** Demands a valid brainpoolP256r1 certificate for signatures, below one of the given CAs. */
    void check(String what, X509Certificate c) throws Exception {
        what += " (" + c.getSubjectX500Principal() + ")";
        if (!trusted.contains(c)) {
            var parameters = new PKIXParameters(roots);
            parameters.setRevocationEnabled(false);
            try {
                CertPathValidator.getInstance("PKIX", BC).validate(factory().generateCertPath(chain(c, subCas)), parameters);
            } catch (GeneralSecurityException e) {
                throw new Fault(Fault.AUTHENTICATION, what + " has no valid chain to the given CA: " + e.getMessage());
            }
            trusted.add(c);
        }
        var curve = SubjectPublicKeyInfo.getInstance(c.getPublicKey().getEncoded()).getAlgorithm().getParameters();
        Fault.expect(Fault.POLICY, "the curve of " + what, String.valueOf(curve), Profile.CURVE);
        Fault.unless(c.getKeyUsage() != null && c.getKeyUsage()[0], Fault.AUTHENTICATION, what + " lacks the key usage digitalSignature");
    }

    static boolean hasPurpose(X509Certificate c, org.bouncycastle.asn1.x509.KeyPurposeId purpose) throws Exception {
        return c.getExtendedKeyUsage() != null && c.getExtendedKeyUsage().contains(purpose.getId());
    }

    static String mpid(X509Certificate c) {
        var units = X500Name.getInstance(c.getSubjectX500Principal().getEncoded()).getRDNs(BCStyle.OU);
        Fault.unless(units.length == 1, Fault.AUTHENTICATION, c.getSubjectX500Principal() + " has not exactly one OU");
        return units[0].getFirst().getValue().toString();
    }

    static byte[] ski(X509Certificate c) {
        byte[] extension = c.getExtensionValue("2.5.29.14");
        Fault.unless(extension != null, Fault.OTHER, c.getSubjectX500Principal() + " has no subject key identifier");
        return ASN1OctetString.getInstance(ASN1OctetString.getInstance(extension).getOctets()).getOctets();
    }

    private static boolean isRoot(X509Certificate c) {
        return c.getSubjectX500Principal().equals(c.getIssuerX500Principal());
    }
}
