using ArchUnitNET.Domain;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace ViewportHub.Architecture.Tests;

public class FloorTests
{
    [Theory]
    [MemberData(nameof(Project.Names), MemberType = typeof(Project))]
    public void TheCodeMapListsEachFolderOnce(string name)
    {
        var project = Project.Named(name);

        Assert.Equal(project.FolderByFile.Values.Distinct().Order(), project.Floors.Order());
    }

    // The order is total, so this also rules out every cycle.
    [Theory]
    [MemberData(nameof(Project.Names), MemberType = typeof(Project))]
    public void NoFolderUsesOneAboveIt(string name)
    {
        var project = Project.Named(name);
        var floors = project.Floors;
        IType[] TypesIn(params string[] folders) => [.. project.Types.Where(type => folders.Contains(project.FolderOf(type)))];

        var upwardUses = Enumerable.Range(1, floors.Length - 1)
            .Select(floor => Types().That().Are(TypesIn(floors[floor])).Should().NotDependOnAny(TypesIn(floors[..floor])))
            .SelectMany(rule => rule.Evaluate(project.Compiled))
            .Where(result => !result.Passed)
            .Select(result => result.Description)
            .ToList();

        Assert.True(upwardUses.Count == 0, string.Join('\n', upwardUses));
    }

    [Theory]
    [MemberData(nameof(Project.Names), MemberType = typeof(Project))]
    public void EachTypeIsInAFileOfItsName(string name)
    {
        var project = Project.Named(name);

        Assert.NotEmpty(project.Types);
        Assert.Empty(project.Types.Where(type => project.FolderOf(type) is null).Select(type => type.FullName));
    }

    [Theory]
    [MemberData(nameof(Project.Names), MemberType = typeof(Project))]
    public void AnInternalTypeHasItsFoldersNamespace(string name)
    {
        var project = Project.Named(name);
        var prefix = name == "Shared" ? "ViewportHub.Shared" : name;

        var misplaced = project.Types
            .Where(type => type is { IsNested: false, Visibility: not Visibility.Public, Name: not "Program" })
            .Where(type => type.Namespace.FullName != $"{prefix}/{project.FolderOf(type)}".TrimEnd('/').Replace('/', '.'));

        Assert.Empty(misplaced.Select(type => type.FullName));
    }
}
