using System.Text.Json;
using ViewportHub.Core.Events;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Events;

/// <summary>What a listener hears.</summary>
/// <param name="Scope">The sites, ids and groups.</param>
/// <param name="Presence">Also when pages come and go.</param>
/// <param name="OwnBoundaries">Also crossings of the boundaries that pages register for themselves.</param>
internal sealed record EventFilter(HandlerFilter Scope, bool Presence = false, bool OwnBoundaries = true)
{
    /// <summary>The name of the pool whose members share these events. Null for a listener that gets them all.</summary>
    public string? Pool { get; private init; }

    public bool Admits(PageEvent pageEvent) => Scope.AdmitsSite(pageEvent.Site) && (pageEvent.Crossing is { } crossing
        ? Scope.Admits(crossing) && (OwnBoundaries || crossing.Source != BoundarySource.Page)
        : Presence);

    /// <summary>JSON from another node deserializes to lists. Sets are faster, and the filter is checked for every crossing.</summary>
    public EventFilter WithSets() => this with
    {
        Scope = new() { Sites = Scope.Sites?.ToHashSet(), Ids = Scope.Ids?.ToHashSet(), Groups = Scope.Groups?.ToHashSet() },
    };

    public static EventFilter? Read(JsonElement json, Faults faults)
    {
        if (!JsonText.IsUnicode(json))
            faults.Add("", "holds text that is not valid Unicode.");
        else if (JsonFields.Open(json, faults) is { } fields)
            return Read(fields, faults);
        return null;
    }

    /// <summary>Validates the names. It gives a set, since the filter is checked for every crossing.</summary>
    public static HashSet<string>? NamesOf(string[]? names, Faults faults)
    {
        foreach (var name in names?.Where(name => !Names.IsValid(name)) ?? [])
            faults.Add("", $"has '{Faults.Echo(name)}', but each {Names.Rule}");
        return names?.ToHashSet();
    }

    private static EventFilter? Read(JsonFields fields, Faults faults)
    {
        var filter = new EventFilter(
            new() { Sites = List("sites"), Ids = List("ids"), Groups = List("groups") }, fields.Flag("presence") ?? false)
        {
            Pool = fields.Text("pool"),
        };
        if (filter.Pool is not null && !Names.IsValid(filter.Pool))
            faults.Add("pool", Names.Rule);
        fields.RefuseTheRest();
        return faults.Count == 0 ? filter : null;

        HashSet<string>? List(string name) => NamesOf(fields.Texts(name), faults.At(name));
    }
}
