using System.Text.Json;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>What the API has written about a site.</summary>
internal sealed record StoredSite(string Id, long Revision, SiteSettings Settings, IReadOnlyList<Boundary> Boundaries)
{
    /// <summary>
    /// A site that is deleted and created again repeats its revision numbers, and this tells the two apart. Only a shared store needs to
    /// keep it.
    /// </summary>
    public Guid Incarnation { get; init; }

    /// <summary>False for a site that has never been saved.</summary>
    public bool IsSaved => Revision > 0;

    public string SettingsJson => JsonSerializer.Serialize(Settings, SiteJson.Default.SiteSettings);

    public static StoredSite Blank(string id) => new(id, Revision: 0, new(), []);

    public bool IsSameVersionAs(StoredSite other) => (Incarnation, Revision) == (other.Incarnation, other.Revision);

    /// <summary>This content as the version that comes after <paramref name="previous"/>.</summary>
    public StoredSite Following(StoredSite previous) =>
        this with { Revision = previous.Revision + 1, Incarnation = previous.IsSaved ? previous.Incarnation : Guid.NewGuid() };

    /// <summary>Reads what a store has kept as JSON.</summary>
    public static StoredSite Parse(string id, long revision, string settings, IEnumerable<string> boundaries)
    {
        try
        {
            var parsed = JsonSerializer.Deserialize(settings, SiteJson.Default.SiteSettings);
            return new(id, revision, parsed ?? new(), [.. boundaries.Select(ParseBoundary)]);
        }
        catch (JsonException exception)
        {
            throw new StoreUnavailableException(
                new InvalidDataException($"what it has of the site '{Faults.Echo(id)}' is damaged. {exception.Message}"));
        }
    }

    private static Boundary ParseBoundary(string json)
    {
        var faults = new Faults();
        return BoundaryJson.Read(JsonElement.Parse(json), faults) ?? throw new JsonException($"{Faults.Echo(json)}: {faults}");
    }
}
