import java.nio.file.*;
import java.util.*;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.miscellaneous.StemmerOverrideFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.QueryBuilder;

/** Find ENGINE FOLDER: indexes each line of texts.txt, and prints the lines that each one finds. */
public class Find {
    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[1]);
        Analyzer analyzer = arguments[0].equals("solr") ? solr(folder) : elasticsearch(folder);
        List<String> texts = Files.readAllLines(folder.resolve("texts.txt"));
        Directory index = new ByteBuffersDirectory();
        try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(analyzer))) {
            for (String text : texts) {
                writer.addDocument(List.of(new TextField("text", text, Field.Store.NO)));
            }
        }
        IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(index));
        for (String text : texts) {
            Query query = new QueryBuilder(analyzer).createBooleanQuery("text", text);
            ScoreDoc[] hits = searcher.search(query, texts.size()).scoreDocs;
            System.out.println(Arrays.stream(hits).map(hit -> hit.doc).sorted().toList());
        }
    }

    static Analyzer solr(Path folder) throws Exception {
        return CustomAnalyzer.builder(folder)
            .withTokenizer("standard")
            .addTokenFilter("lowercase")
            .addTokenFilter("stemmerOverride", "dictionary", "stems.txt")
            .build();
    }

    static Analyzer elasticsearch(Path folder) throws Exception {
        StemmerOverrideFilter.Builder rules = new StemmerOverrideFilter.Builder();
        for (String rule : Files.readAllLines(folder.resolve("stems.txt"))) {
            String[] sides = rule.split("=>", -1);
            if (sides.length != 2 || sides[1].isBlank() || sides[1].contains(",")) {
                throw new IllegalArgumentException(rule);
            }
            for (String key : sides[0].split(",", -1)) {
                if (key.isBlank() || !rules.add(key.trim(), sides[1].trim())) {
                    throw new IllegalArgumentException(rule);
                }
            }
        }
        StemmerOverrideFilter.StemmerOverrideMap stems = rules.build();
        return new Analyzer() {
            @Override
            protected TokenStreamComponents createComponents(String field) {
                Tokenizer words = new StandardTokenizer();
                return new TokenStreamComponents(
                    words, new StemmerOverrideFilter(new LowerCaseFilter(words), stems));
            }
        };
    }
}
