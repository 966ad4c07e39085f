using System.IO.Compression;
using System.Xml;
using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Benchmarks;

/// <summary>Reads each large CGMES model of the outside cases, against a pass of <see cref="XmlReader"/> that keeps nothing.</summary>
[Config(typeof(Settings.Short))]
public class CgmesBenchmarks
{
    private static readonly string Folder = Path.Combine(Environment.GetEnvironmentVariable("POWERFLOW_DATA") ?? "", "cases", "cgmes");

    public static IEnumerable<string> Models => Directory.Exists(Folder)
        ? new DirectoryInfo(Folder).GetFiles("*.zip").Where(file => file.Length > 1 << 20).Select(file => file.Name).Order()
        : [];

    [ParamsSource(nameof(Models))]
    public string Model { get; set; } = "";

    [Benchmark(Baseline = true)]
    public long BareXmlReader()
    {
        using var archive = ZipFile.OpenRead(Path.Combine(Folder, Model));
        return archive.Entries.Sum(Pass);
    }

    [Benchmark]
    public Network Load() => AcDcCase.Load(Path.Combine(Folder, Model));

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
