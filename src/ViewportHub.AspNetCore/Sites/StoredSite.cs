using System.Text.Json;

namespace ViewportHub;

/// <summary>What the API has written about a site. Revision 0 means that nothing is stored yet.</summary>
internal sealed record StoredSite(string Id, long Revision, SiteSettings Settings, IReadOnlyList<Boundary> Boundaries)
{
    public string SettingsJson => JsonSerializer.Serialize(Settings, JsonSerializerOptions.Web);

    public static StoredSite Blank(string id) => new(id, 0, new(), []);

    /// <summary>Reads what a store has kept as JSON.</summary>
    public static StoredSite Parse(string id, long revision, string settings, IEnumerable<string> boundaries)
    {
        try
        {
            return new(id, revision, JsonSerializer.Deserialize<SiteSettings>(settings, JsonSerializerOptions.Web) ?? new(), [.. boundaries.Select(ParseBoundary)]);
        }
        catch (JsonException exception)
        {
            throw new StoreUnavailableException(new InvalidDataException($"what it has of the site '{Faults.Echo(id)}' is damaged. {exception.Message}"));
        }
    }

    private static Boundary ParseBoundary(string json)
    {
        var faults = new Faults();
        return BoundaryJson.Read(JsonElement.Parse(json), faults) ?? throw new JsonException($"{Faults.Echo(json)}: {faults}");
    }
}
