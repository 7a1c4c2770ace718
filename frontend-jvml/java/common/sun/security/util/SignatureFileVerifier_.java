package sun.security.util;

import java.security.CodeSigner;
import java.util.ArrayList;
import jflint.Replaces;
import jflint.Vm;

@Replaces("sun.security.util.SignatureFileVerifier")
final class SignatureFileVerifier_ {
    SignatureFileVerifier_(ArrayList<CodeSigner[]> signers, ManifestDigester manifest, String name, byte[] block) {
        throw Vm.unsupported("verifying a signed jar");
    }
}
