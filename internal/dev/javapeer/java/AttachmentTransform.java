import java.io.OutputStream;
import java.security.Provider;
import java.security.Security;
import java.security.spec.AlgorithmParameterSpec;
import javax.xml.crypto.Data;
import javax.xml.crypto.XMLCryptoContext;
import javax.xml.crypto.XMLStructure;
import javax.xml.crypto.dsig.TransformService;
import javax.xml.crypto.dsig.spec.TransformParameterSpec;

/** The SwA content transform, which leaves content that is neither text nor XML as it is. */
public final class AttachmentTransform extends TransformService {
    static void register() {
        var provider = new Provider("SwA", "1", "SOAP with attachments") {};
        provider.put("TransformService." + Profile.CONTENT_TRANSFORM, AttachmentTransform.class.getName());
        provider.put("TransformService." + Profile.CONTENT_TRANSFORM + " MechanismType", "DOM");
        Security.addProvider(provider);
    }

    @Override public void init(TransformParameterSpec parameters) {}

    @Override public void init(XMLStructure parent, XMLCryptoContext context) {}

    @Override public void marshalParams(XMLStructure parent, XMLCryptoContext context) {}

    @Override public AlgorithmParameterSpec getParameterSpec() {
        return null;
    }

    @Override public boolean isFeatureSupported(String feature) {
        return false;
    }

    @Override public Data transform(Data data, XMLCryptoContext context) {
        return data;
    }

    @Override public Data transform(Data data, XMLCryptoContext context, OutputStream out) {
        return data;
    }
}
