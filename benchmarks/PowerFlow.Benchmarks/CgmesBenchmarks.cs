using System.IO.Compression;
using System.Xml;
using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Benchmarks;

/// <summary>Reads each zipped CGMES model on the command line, against a pass of <see cref="XmlReader"/> that keeps nothing.</summary>
[Config(typeof(Settings.Short))]
public class CgmesBenchmarks
{
    public static IEnumerable<Subject> Models => Subject.All.Where(subject => subject.IsZip);

    [ParamsSource(nameof(Models))]
    public Subject Model { get; set; } = null!;

    [Benchmark(Baseline = true)]
    public long BareXmlReader()
    {
        using var archive = ZipFile.OpenRead(Model.CasePath!);
        return archive.Entries.Sum(Pass);
    }

    [Benchmark]
    public Network Load() => AcDcCase.Load(Model.CasePath!);

    private static long Pass(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        if (entry.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            using var inner = new ZipArchive(stream);
            return inner.Entries.Sum(Pass);
        }
        if (!entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            return 0;
        using var xml = XmlReader.Create(stream);
        long nodes = 0;
        while (xml.Read())
            nodes++;
        return nodes;
    }
}
