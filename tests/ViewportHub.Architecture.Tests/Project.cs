using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace ViewportHub.Architecture.Tests;

/// <summary>One folder of <c>src</c>: its files, its compiled types, and its floors as the code map lists them.</summary>
internal sealed class Project
{
    public const string Root = "/";

    private static readonly string Repository =
        typeof(Project).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(one => one.Key == "Repository").Value!;

    private static readonly ConcurrentDictionary<string, Project> Loaded = [];

    private Project(string name)
    {
        Name = name;
        var source = Path.Combine(Repository, "src", name);
        FolderByFile = Directory.GetFiles(source, "*.cs", SearchOption.AllDirectories).ToDictionary(
            file => Path.GetFileNameWithoutExtension(file),
            file => Path.GetRelativePath(source, Path.GetDirectoryName(file)!).Replace('\\', '/').Replace(".", Root));

        // The shared files have no assembly of their own.
        var assembly = Assembly.Load(name == "Shared" ? "ViewportHub.Client" : name);
        Compiled = new ArchLoader().LoadAssembly(assembly).Build();
        Types = [.. Compiled.Types.Where(type => IsWrittenByHand(type) && IsShared(type) == (name == "Shared"))];
    }

    public static TheoryData<string> Names =>
        [.. new DirectoryInfo(Path.Combine(Repository, "src")).GetDirectories().Select(folder => folder.Name)];

    public string Name { get; }

    public ArchUnitNET.Domain.Architecture Compiled { get; }

    /// <summary>Nested types are included.</summary>
    public IType[] Types { get; }

    /// <summary>By the file's name without its extension.</summary>
    public Dictionary<string, string> FolderByFile { get; }

    /// <summary>From the top. A project that the map leaves out has only its root.</summary>
    public string[] Floors =>
        File.ReadLines(Path.Combine(Repository, "docs/code-map.md"))
            .SkipWhile(line => line != "## Floors")
            .Where(line => line.StartsWith($"| `{Name}`", StringComparison.Ordinal))
            .SelectMany(row => Regex.Matches(row.Split('|')[^2], "`([^`]+)`").Select(folder => folder.Groups[1].Value))
            .DefaultIfEmpty(Root)
            .ToArray();

    public static Project Named(string name) => Loaded.GetOrAdd(name, name => new(name));

    /// <summary>Found by the file's name, since the namespace of a public type does not tell it.</summary>
    public string? FolderOf(IType type) => FolderByFile.GetValueOrDefault(OutermostName(type));

    private static string OutermostName(IType type) => type.FullName.Split('+')[0].Split('.')[^1].Split('`')[0];

    private static bool IsShared(IType type) => type.Namespace.FullName.StartsWith("ViewportHub.Shared", StringComparison.Ordinal);

    private static bool IsWrittenByHand(IType type) =>
        type.FullName == "Program" || type.Namespace.FullName.StartsWith("ViewportHub", StringComparison.Ordinal);
}
