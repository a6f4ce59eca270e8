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
    private readonly Lazy<object> _whole;
    private Edit? _lastEdit;

    public PageConfiguration(Site site, HandlerRegistry handlers)
    {
        _boundaries = [.. site.Boundaries.Boundaries.Select(boundary => BoundaryJson.ToText(boundary.Definition))];
        _pace = handlers.NeedFastPace(site.Id)
            ? Math.Min(site.Settings.Pace ?? int.MaxValue, WindowEventSource.PaceMilliseconds)
            : site.Settings.Pace ?? 0;
        _whole = new(() => Build(before: null));
    }

    /// <summary>No other configuration in this process has it. A stored revision would not show what code declares.</summary>
    public int Revision { get; } = Interlocked.Increment(ref _lastRevision);

    /// <summary>All of it or, for a page that has the one <paramref name="before"/>, only what is new.</summary>
    public object Since(PageConfiguration? before)
    {
        if (before is null)
            return _whole.Value;
        if (_lastEdit is not { } edit || edit.From != before.Revision)
            _lastEdit = edit = new(before.Revision, Build(before));
        return edit.Json;
    }

    private JsonElement Build(PageConfiguration? before) => JsonText.Build(json =>
    {
        json.WriteStartObject();
        json.WriteStartArray("boundaries");
        WriteBoundaries(json, before?._boundaries ?? []);
        json.WriteEndArray();
        json.WriteNumber("pace", _pace);
        json.WriteNumber("revision", Revision);
        if (before is null)
        {
            json.WritePropertyName("probes");
            MediaProbes.Table.WriteTo(json);
        }

        json.WriteEndObject();
    });

    // A run of boundaries that the page has already is written as [start, end] in its list.
    private void WriteBoundaries(Utf8JsonWriter json, string[] known)
    {
        var indexes = known.Index().ToDictionary(one => one.Item, one => one.Index);
        for (var next = 0; next < _boundaries.Length;)
        {
            if (indexes.TryGetValue(_boundaries[next], out var start))
            {
                var length = _boundaries.AsSpan(next).CommonPrefixLength(known.AsSpan(start));
                json.WriteRawValue(FormattableString.Invariant($"[{start},{start + length}]"));
                next += length;
            }
            else
            {
                json.WriteRawValue(_boundaries[next++]);
            }
        }
    }

    private sealed record Edit(int From, object Json);
}
