import java.nio.file.*;
import java.util.*;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.QueryBuilder;
import org.w3c.dom.*;

/**
 * Search FOLDER OPERATOR: indexes the lines of texts.txt by Solr's analyzer.xml, and prints for each
 * line of queries.txt the [text, score] of its best hits. OPERATOR is SHOULD or MUST.
 */
public class Search {
    static final int HITS = 100;

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        Analyzer analyzer = analyzer(folder);
        Directory index = new ByteBuffersDirectory();
        // This policy keeps the texts in their order.
        var config = new IndexWriterConfig(analyzer).setMergePolicy(NoMergePolicy.INSTANCE);
        try (IndexWriter writer = new IndexWriter(index, config)) {
            for (String text : Files.readAllLines(folder.resolve("texts.txt"))) {
                writer.addDocument(List.of(new TextField("text", text, Field.Store.NO)));
            }
        }
        IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(index));
        var operator = BooleanClause.Occur.valueOf(arguments[1]);
        for (String text : Files.readAllLines(folder.resolve("queries.txt"))) {
            Query query = new QueryBuilder(analyzer).createBooleanQuery("text", text, operator);
            var hits = searcher.search(query == null ? new MatchNoDocsQuery() : query, HITS);
            System.out.println(
                Arrays.stream(hits.scoreDocs).map(hit -> List.of(hit.doc, hit.score)).toList());
        }
    }

    /** Solr's factories are Lucene's, which knows solr.LowerCaseFilterFactory as LowerCase. */
    static Analyzer analyzer(Path folder) throws Exception {
        NodeList steps = DocumentBuilderFactory.newInstance().newDocumentBuilder()
            .parse(folder.resolve("analyzer.xml").toFile())
            .getDocumentElement().getElementsByTagName("*");
        CustomAnalyzer.Builder builder = CustomAnalyzer.builder(folder);
        for (int i = 0; i < steps.getLength(); i++) {
            Map<String, String> settings = new HashMap<>();
            NamedNodeMap attributes = steps.item(i).getAttributes();
            for (int j = 0; j < attributes.getLength(); j++) {
                settings.put(attributes.item(j).getNodeName(), attributes.item(j).getNodeValue());
            }
            String name = settings.remove("class")
                .replaceAll("^solr\\.|(CharFilter|Tokenizer|Filter)Factory$", "");
            switch (steps.item(i).getNodeName()) {
                case "charFilter" -> builder.addCharFilter(name, settings);
                case "tokenizer" -> builder.withTokenizer(name, settings);
                default -> builder.addTokenFilter(name, settings);
            }
        }
        return builder.build();
    }
}
