import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/**
 * Answers many ontologies in one JVM. A line of input is axioms in functional syntax, then questions, with
 * tabs between them. A line of output has Y, N or ? for each question, where ? means that HermiT failed.
 */
public class AskHermit {
    private static final OWLOntologyManager MANAGER = OWLManager.createOWLOntologyManager();

    public static void main(String[] arguments) throws Exception {
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            String[] fields = line.split("\t");
            var answers = new StringBuilder();
            Reasoner reasoner = null;
            for (int position = 1; position < fields.length; position++) {
                try {
                    reasoner = reasoner == null ? reasonerFor(fields[0]) : reasoner;
                    boolean follows = !reasoner.isConsistent()
                            || reasoner.isEntailed(parse(fields[position]).getLogicalAxioms());
                    answers.append(follows ? 'Y' : 'N');
                } catch (org.semanticweb.owlapi.reasoner.TimeOutException slow) {
                    answers.append("?".repeat(fields.length - position));
                    break;
                } catch (RuntimeException failure) {
                    answers.append('?');
                    reasoner = disposed(reasoner);
                }
            }
            disposed(reasoner);
            MANAGER.getOntologies().forEach(MANAGER::removeOntology);
            System.out.println(answers);
        }
        System.exit(0);
    }

    /** A reasoner that is merely dropped goes on hearing of every axiom that is parsed. */
    private static Reasoner disposed(Reasoner reasoner) {
        if (reasoner != null) {
            reasoner.dispose();
        }
        return null;
    }

    private static Reasoner reasonerFor(String axioms) throws Exception {
        var configuration = new Configuration();
        configuration.individualTaskTimeout = 1000;
        configuration.throwInconsistentOntologyException = false;
        return new Reasoner(configuration, parse(axioms));
    }

    private static OWLOntology parse(String axioms) throws Exception {
        OWLOntology ontology = MANAGER.createOntology();
        var source = new StringDocumentSource("Ontology(" + axioms + ")");
        new OWLFunctionalSyntaxOWLParser().parse(source, ontology, MANAGER.getOntologyLoaderConfiguration());
        return ontology;
    }
}
