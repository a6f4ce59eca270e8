using System.Text.Json;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Json;
using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>The argument of <c>configure</c> for one state of a site. It is made once, and shared by the site's pages.</summary>
internal sealed class PageConfiguration
{
    private static int _lastRevision;

    private readonly string[] _boundaries;
    private readonly int _pace;
    private readonly Lazy<object> _longForm;
    private readonly Lazy<object> _shortForm;
    private Edit? _lastEdit;

    public PageConfiguration(Site site, HandlerRegistry handlers)
    {
        _boundaries = [.. site.Boundaries.Boundaries.Select(boundary => BoundaryJson.ToText(boundary.Definition))];
        _pace = handlers.NeedFastPace(site.Id)
            ? Math.Min(site.Settings.Pace ?? int.MaxValue, WindowEventSource.PaceMilliseconds)
            : site.Settings.Pace ?? 0;
        _longForm = new(() => Build(_boundaries, "probes", MediaProbes.Table));
        _shortForm = new(() => Build(ShortBoundaries.Of(_boundaries), "media", MediaProbes.Lines));
    }

    /// <summary>No other configuration in this process has it. A stored revision would not show what code declares.</summary>
    public int Revision { get; } = Interlocked.Increment(ref _lastRevision);

    /// <summary>The only form that the first release's script can read.</summary>
    public object LongForm => _longForm.Value;

    /// <summary>All of it or, for a page that has the one <paramref name="before"/>, only what is new.</summary>
    public object Since(PageConfiguration? before)
    {
        if (before is null)
            return _shortForm.Value;
        if (_lastEdit is not { } edit || edit.From != before.Revision)
            _lastEdit = edit = new(before.Revision, Build(ShortBoundaries.Since(before._boundaries, _boundaries)));
        return edit.Json;
    }

    private JsonElement Build(IEnumerable<string> boundaries, string? probesField = null, JsonElement probes = default) =>
        JsonText.Build(json =>
        {
            json.WriteStartObject();
            json.WritePropertyName("boundaries");
            json.WriteRawValue($"[{string.Join(',', boundaries)}]");
            json.WriteNumber("pace", _pace);
            json.WriteNumber("revision", Revision);
            if (probesField is not null)
            {
                json.WritePropertyName(probesField);
                probes.WriteTo(json);
            }

            json.WriteEndObject();
        });

    private sealed record Edit(int From, object Json);
}
