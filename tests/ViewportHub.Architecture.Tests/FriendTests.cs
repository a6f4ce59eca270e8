using System.Reflection;
using System.Runtime.CompilerServices;
using Mono.Cecil;

namespace ViewportHub.Architecture.Tests;

public class FriendTests
{
    [Fact]
    public void APackageOpensItsInternalsOnlyToPackagesThatUseThem()
    {
        string[] packages = [.. Project.Names.Cast<string>().Where(name => name != "Shared")];
        var friendships = packages
            .SelectMany(
                package => Assembly.Load(package).GetCustomAttributes<InternalsVisibleToAttribute>(),
                (package, friend) => (Package: package, Friend: friend.AssemblyName))
            .Where(pair => packages.Contains(pair.Friend))
            .ToList();

        Assert.NotEmpty(friendships);
        Assert.Equal([], friendships.FindAll(pair => !UsesInternals(pair.Friend, pair.Package)));
    }

    private static bool UsesInternals(string friend, string package)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module = ModuleDefinition.ReadModule(Assembly.Load(friend).Location, new() { AssemblyResolver = resolver });

        return module.GetTypeReferences().Any(type => type.Scope.Name == package && type.Resolve().IsNotPublic)
            || module.GetMemberReferences().Any(member => member.DeclaringType.Scope?.Name == package && IsInternal(member.Resolve()));
    }

    private static bool IsInternal(IMemberDefinition? member) =>
        member is MethodDefinition { IsAssembly: true } or MethodDefinition { IsFamilyAndAssembly: true }
            or FieldDefinition { IsAssembly: true };
}
