namespace PowerFlow.Testing;

/// <summary>Finds the repository's own files and the outside cases, which are never committed.</summary>
internal static class TestPaths
{
    public static string Repository { get; } = FindRepository();

    public static string OutsideData { get; } =
        Path.GetFullPath(Environment.GetEnvironmentVariable("POWERFLOW_DATA") ?? "../shared", Repository);

    public static string SkipReason =>
        Directory.Exists(Path.Combine(OutsideData, "cases")) ? null : "Set POWERFLOW_DATA to the folder of outside cases.";

    public static string Outside(string relativePath) => Path.Combine(OutsideData, relativePath);

    public static string Fixture(string name) => Path.Combine(Repository, "tests", "Fixtures", name);

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PowerSystems.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run from inside the repository.");
        return folder.FullName;
    }
}
