using System.Runtime.CompilerServices;
using System.Text.Json;

namespace ViewportHub;

/// <summary>The argument of <c>configure</c>, made once for each revision of a site and shared by its pages.</summary>
internal sealed class PageConfiguration(HandlerRegistry handlers)
{
    private readonly ConditionalWeakTable<Site, object> _bySite = [];

    public object For(Site site) => _bySite.GetValue(site, key => Build(key));

    private JsonElement Build(Site site) => JsonText.Build(json =>
    {
        json.WriteStartObject();
        json.WritePropertyName("boundaries");
        JsonSerializer.Serialize(json, site.Boundaries.Boundaries.Select(boundary => boundary.Definition));
        json.WriteNumber("pace", Pace(site));
        json.WritePropertyName("probes");
        MediaProbes.Table.WriteTo(json);
        json.WriteEndObject();
    });

    private int Pace(Site site) => handlers.NeedFastPace(site.Id)
        ? Math.Min(site.Settings.Pace ?? int.MaxValue, WindowEventSource.PaceMilliseconds)
        : site.Settings.Pace ?? 0;
}
