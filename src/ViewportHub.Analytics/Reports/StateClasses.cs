using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Analytics.Reports;

/// <summary>
/// Puts together the states that a question cannot tell apart, so that it is evaluated once for each class and not for each view.
/// </summary>
internal sealed class StateClasses
{
    private const int UnknownMedia = 0;

    private readonly bool _hasWidth;
    private readonly bool _hasHeight;
    private readonly Dictionary<long, int> _classByMedia = [];
    private readonly List<Snapshot> _snapshots = [];

    /// <param name="reads">What the question reads; see <see cref="MediaKeys"/>.</param>
    /// <param name="media">The texts of the media terms, by id.</param>
    public StateClasses(IEnumerable<string> reads, Dictionary<long, string> media)
    {
        HashSet<string> keys = [MediaKeys.FontSize, .. reads];

        // The viewport's size stands in for a device's that a page did not report.
        _hasWidth = keys.Overlaps([MediaKeys.Width, MediaKeys.DeviceWidth]);
        _hasHeight = keys.Overlaps([MediaKeys.Height, MediaKeys.DeviceHeight]);
        _snapshots.Add(MediaTerm.Parse(MediaTerm.Unknown.Text));
        foreach (var alike in media.GroupBy(term => MediaTerm.Only(term.Value, keys), term => term.Key))
        {
            foreach (var id in alike)
                _classByMedia[id] = _snapshots.Count;
            _snapshots.Add(MediaTerm.Parse(alike.Key));
        }
    }

    /// <summary>What a scan must read of how views opened.</summary>
    public ViewFields Fields => ViewFields.Media | (_hasWidth ? ViewFields.Width : 0) | (_hasHeight ? ViewFields.Height : 0);

    /// <summary>Its <see cref="ViewState.Media"/> is no term, and has a meaning only to <see cref="SnapshotOf"/>.</summary>
    public ViewState ClassOf(ViewState state) => new(
        _hasWidth ? state.Width : 0,
        _hasHeight ? state.Height : 0,
        _classByMedia.TryGetValue(state.Media, out var index) ? index : UnknownMedia);

    public Snapshot SnapshotOf(ViewState stateClass) =>
        _snapshots[(int)stateClass.Media] with { Width = stateClass.Width, Height = stateClass.Height };
}
