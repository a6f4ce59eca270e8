using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>
/// The columns of the table of views, which both stores name alike. A new one goes last, here and in <see cref="ChunkWriter"/>, and
/// may be null, since the packs that were made before it lack it.
/// </summary>
internal static class ViewColumns
{
    private static readonly (ViewFields Field, string Column)[] Names =
    [
        (ViewFields.Key, "key"),
        (ViewFields.Day, "day"),
        (ViewFields.Path, "path"),
        (ViewFields.Width, "width"),
        (ViewFields.Height, "height"),
        (ViewFields.FontSize, "font_size"),
        (ViewFields.Media, "media"),
        (ViewFields.VisibleTime, "visible_ms"),
        (ViewFields.EngagedTime, "engaged_ms"),
        (ViewFields.Depth, "depth"),
        (ViewFields.LoadTimes, "interactive_ms"),
        (ViewFields.LoadTimes, "complete_ms"),
        (ViewFields.Boundaries, "boundaries"),
        (ViewFields.LaterStates, "later_states"),
        (ViewFields.Clocks, "clocks"),
        (ViewFields.Fold, "fold"),
        (ViewFields.Fold, "was_scrolled"),
        (ViewFields.Checks, "checks"),
        (ViewFields.Sights, "sights"),
    ];

    public static int Count => Names.Length;

    /// <summary>The fields that the first so many columns hold.</summary>
    public static ViewFields FieldsIn(int columns) => Names.Take(columns).Aggregate(ViewFields.None, (fields, name) => fields | name.Field);

    /// <summary>The list for a <c>SELECT</c>, in the order in which <see cref="Read"/> takes it.</summary>
    public static string Of(ViewFields fields) =>
        fields == ViewFields.None ? "0" : string.Join(", ", Names.Where(name => fields.HasFlag(name.Field)).Select(name => name.Column));

    /// <summary>The same columns as their positions in a pack.</summary>
    public static long[] IndexesOf(ViewFields fields) =>
        [.. Names.Index().Where(name => fields.HasFlag(name.Item.Field)).Select(name => (long)name.Index)];

    public static PageView Read(IRowReader row, string site, ViewFields fields) =>
        new(
            site,
            fields.HasFlag(ViewFields.Key) ? row.Integer() : 0,
            fields.HasFlag(ViewFields.Day) ? row.Day() : default,
            fields.HasFlag(ViewFields.Path) ? row.Integer() : 0,
            fields.HasFlag(ViewFields.Width) ? row.Real() : 0,
            fields.HasFlag(ViewFields.Height) ? row.Real() : 0,
            fields.HasFlag(ViewFields.FontSize) ? row.Real() : 0,
            fields.HasFlag(ViewFields.Media) ? row.Integer() : 0)
        {
            VisibleMilliseconds = fields.HasFlag(ViewFields.VisibleTime) ? row.Integer() : 0,
            EngagedMilliseconds = fields.HasFlag(ViewFields.EngagedTime) ? row.Integer() : 0,
            Depth = fields.HasFlag(ViewFields.Depth) ? (int?)row.IntegerOrNull() : null,
            InteractiveMilliseconds = fields.HasFlag(ViewFields.LoadTimes) ? row.IntegerOrNull() : null,
            CompleteMilliseconds = fields.HasFlag(ViewFields.LoadTimes) ? row.IntegerOrNull() : null,
            Boundaries = fields.HasFlag(ViewFields.Boundaries) ? BoundaryUse.Unpack(row.Bytes()) : [],
            LaterStates = fields.HasFlag(ViewFields.LaterStates) ? ViewState.Unpack(row.Bytes()) : [],
            Clocks = fields.HasFlag(ViewFields.Clocks) ? RunningClock.Unpack(row.Bytes()) : [],
            Fold = fields.HasFlag(ViewFields.Fold) ? (int?)row.IntegerOrNull() : null,
            WasScrolled = fields.HasFlag(ViewFields.Fold) && row.IntegerOrNull() == 1,
            Checks = fields.HasFlag(ViewFields.Checks) ? LayoutCheck.Unpack(row.Bytes()) : [],
            Sights = fields.HasFlag(ViewFields.Sights) ? Sight.Unpack(row.Bytes()) : [],
        };
}
