using System.Text.Json.Serialization;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.Snapshots;

/// <summary>
/// A snapshot as it arrives: the fields that were given, and what was wrong with them. It is a struct, to save an allocation for each
/// message.
/// </summary>
[JsonConverter(typeof(SnapshotPatchConverter))]
internal struct SnapshotPatch
{
    public double? Width { get; set; }
    public double? Height { get; set; }
    public double? ScrollTop { get; set; }
    public double? ScrollHeight { get; set; }
    public double? ClientHeight { get; set; }
    public bool? Visible { get; set; }
    public bool? Focused { get; set; }
    public LoadState? Loaded { get; set; }
    public string? Path { get; set; }
    public double? FontSize { get; set; }
    public IReadOnlyDictionary<string, object?>? Media { get; set; }
    public IReadOnlyDictionary<string, ElementSize?>? Elements { get; set; }
    public double? MaxScrollTop { get; set; }
    public double? View { get; set; }
    public double? DomInteractive { get; set; }
    public double? DomComplete { get; set; }
    public string? FullPath { get; set; }
    public bool? Provisional { get; set; }
    public bool? Idle { get; set; }
    public bool? Framed { get; set; }
    public bool? Gpc { get; set; }
    public double? Overflow { get; set; }
    public string? OverflowElement { get; set; }
    public IReadOnlyDictionary<string, double>? InView { get; set; }
    public IReadOnlyDictionary<string, double>? SeenFor { get; set; }
    public double? IdleFor { get; set; }
    public Step? Step { get; set; }

    /// <summary>Null if there are none, which saves an allocation for each valid snapshot.</summary>
    public Faults? Faults { get; private set; }

    public void Refuse(string field, string message) => (Faults ??= new()).Add(field, message);

    /// <summary>The whole snapshot, or null if there are <see cref="Faults"/>.</summary>
    public Snapshot? ApplyTo(Snapshot? previous)
    {
        if (previous is null)
        {
            Require("width", Width);
            Require("height", Height);
        }

        if (Faults is not null)
            return null;

        previous ??= new Snapshot { Width = 0, Height = 0 };
        var next = previous with
        {
            Width = Width ?? previous.Width,
            Height = Height ?? previous.Height,
            ScrollTop = ScrollTop ?? previous.ScrollTop,
            ScrollHeight = ScrollHeight ?? previous.ScrollHeight,
            Visible = Visible ?? previous.Visible,
            Focused = Focused ?? previous.Focused,
            Loaded = Loaded ?? previous.Loaded,
            Path = FullPath ?? Path ?? previous.Path,
            IsFullPath = FullPath is not null || (Path is null && previous.IsFullPath),
            FontSize = FontSize ?? previous.FontSize,
            Media = Media ?? previous.Media,
            Elements = Elements ?? previous.Elements,
            MaxScrollTop = MaxScrollTop ?? previous.MaxScrollTop,
            View = View ?? previous.View,
            DomInteractive = DomInteractive ?? previous.DomInteractive,
            DomComplete = DomComplete ?? previous.DomComplete,
            Provisional = Provisional ?? previous.Provisional,
            Idle = Idle ?? previous.Idle,
            Framed = Framed ?? previous.Framed,
            Gpc = Gpc ?? previous.Gpc,
            GivenOverflow = Overflow ?? previous.GivenOverflow,
            OverflowElement = Overflow is 0 || OverflowElement is "" ? null : OverflowElement ?? previous.OverflowElement,
            InView = InView ?? previous.InView,
            SeenFor = SeenFor ?? previous.SeenFor,
            IdleFor = IdleFor ?? previous.IdleFor,
        };
        return ClientHeight is { } clientHeight ? next with { ClientHeight = clientHeight } : next;
    }

    private void Require(string field, double? value)
    {
        if (value is null && Faults?.Any(fault => fault.Field == field || fault.Field == "") != true)
            Refuse(field, "is required in a page's first snapshot.");
    }
}
