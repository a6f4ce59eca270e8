using System.Text;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres.Analytics;

/// <summary>Rows travel as one array for each column, so that a batch of any size is a few round trips.</summary>
internal sealed class PostgresAnalyticsTransaction(NpgsqlConnection connection) : IAnalyticsTransaction
{
    private const string Progress =
        "visible_ms, engaged_ms, depth, interactive_ms, complete_ms, boundaries, later_states, clocks, fold, was_scrolled, checks, sights";

    public bool TryClaim(Guid writer, long number, DateOnly today, long? clock)
    {
        // Every row is looked up by its key. Statistics that lag behind a growing table would have each batch read all of it.
        connection.Execute("SET LOCAL enable_seqscan = off; SET LOCAL jit = off");
        return connection.Execute(
            """
            INSERT INTO viewporthub.writers VALUES ($1, $2, $3, $4::bigint) ON CONFLICT (id) DO UPDATE
            SET batch = $2, last_day = $3, clock = coalesce(excluded.clock, writers.clock) WHERE writers.batch < $2
            """,
            writer, number, today, (object?)clock ?? DBNull.Value) == 1;
    }

    public Dictionary<long, PageView> FindViews(string site, IReadOnlyCollection<long> keys)
    {
        using var command = connection.Command(
            $"""
            SELECT found.* FROM unnest($2) AS wanted, LATERAL (
                SELECT {ViewColumns.Of(ViewFields.All)} FROM viewporthub.views WHERE site = $1 AND key = wanted FOR UPDATE
            ) AS found
            """,
            site, keys.Order().ToArray());
        List<PageView> views = [];
        PostgresRowReader.ReadAll(command, row => views.Add(ViewColumns.Read(row, site, ViewFields.All)));
        return views.ToDictionary(view => view.Key);
    }

    public void AddViews(string site, IReadOnlyCollection<PageView> views) => connection.Execute(
        $"""
        INSERT INTO viewporthub.views (site, key, day, path, width, height, font_size, media, {Progress})
        SELECT $1, * FROM unnest($2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20)
        """,
        [
            site, Column(views, view => view.Key), Column(views, view => view.Day), Column(views, view => view.Path),
            Column(views, view => view.Width), Column(views, view => view.Height), Column(views, view => view.FontSize),
            Column(views, view => view.Media), .. ProgressOf(views),
        ]);

    public void UpdateViews(string site, IReadOnlyCollection<PageView> views) => connection.Execute(
        $"""
        UPDATE viewporthub.views SET ({Progress}) = (news.{Progress.Replace(", ", ", news.", StringComparison.Ordinal)})
        FROM unnest($2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14) AS news (key, {Progress})
        WHERE views.site = $1 AND views.key = news.key
        """,
        [site, Column(views, view => view.Key), .. ProgressOf(views)]);

    public void NoteRevised(string site, DateOnly day, IReadOnlyCollection<long> keys)
    {
        connection.Execute("SELECT pg_advisory_xact_lock_shared($1)", PostgresPackStore.LockOf(site, day));
        connection.Execute(
            """
            INSERT INTO viewporthub.revised_views SELECT site, day, unnest($3) FROM viewporthub.packs WHERE site = $1 AND day = $2
            ON CONFLICT DO NOTHING
            """,
            site, day, keys.ToArray());
    }

    public HashSet<long> FindLeftOut(string site, IReadOnlyCollection<long> keys) =>
        [.. connection.Query(
            "SELECT key FROM viewporthub.left_out WHERE site = $1 AND key = ANY ($2)", row => row.GetInt64(0), site, keys.ToArray())];

    public void AddLeftOut(string site, IReadOnlyCollection<LeftOutView> views) => connection.Execute(
        "INSERT INTO viewporthub.left_out SELECT $1, * FROM unnest($2, $3, $4)",
        site, Column(views, view => view.Key), Column(views, view => view.Day), Column(views, view => (int)view.Reason));

    public void RemoveLeftOut(string site, IReadOnlyCollection<long> keys) =>
        connection.Execute("DELETE FROM viewporthub.left_out WHERE site = $1 AND key = ANY ($2)", site, keys.ToArray());

    public Dictionary<long, DateOnly> FindTerms(string site, IReadOnlyCollection<Term> terms) => connection.Query(
        "SELECT id, last_day FROM viewporthub.terms JOIN unnest($2, $3) AS wanted (kind, id) USING (kind, id) WHERE site = $1",
        row => (row.GetInt64(0), row.GetFieldValue<DateOnly>(1)),
        site, Column(terms, term => (int)term.Kind), Column(terms, term => term.Id)).ToDictionary();

    public long CountTerms(string site, TermKind kind, DateOnly since) =>
        Number("SELECT count(*) FROM viewporthub.terms WHERE site = $1 AND kind = $2 AND last_day >= $3", site, (int)kind, since);

    public void SaveTerms(string site, IReadOnlyCollection<(Term Term, DateOnly Day)> terms) => connection.Execute(
        """
        INSERT INTO viewporthub.terms SELECT $1, * FROM unnest($2, $3, $4, $5)
        ON CONFLICT (site, kind, id) DO UPDATE SET last_day = excluded.last_day WHERE terms.last_day < excluded.last_day
        """,
        site, Column(terms, use => (int)use.Term.Kind), Column(terms, use => use.Term.Id),
        Column(terms, use => use.Day), Column(terms, use => Encoding.UTF8.GetBytes(use.Term.Text)));

    public long CountViews(string site, DateOnly day) =>
        Number("SELECT coalesce(sum(views), 0)::bigint FROM viewporthub.usage WHERE site = $1 AND day = $2", site, day);

    public void AddUsage(string site, DateOnly day, Guid writer, Usage usage) => connection.Execute(
        """
        INSERT INTO viewporthub.usage VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT (site, day, writer) DO UPDATE
        SET views = usage.views + $4, bytes = usage.bytes + $5,
            lost = usage.lost + $6, over_budget = usage.over_budget + $7, store_full = usage.store_full + $8
        """,
        site, day, writer, usage.Views, usage.Bytes, usage.Lost, usage.OverBudget, usage.StoreFull);

    private static TValue[] Column<TRow, TValue>(IReadOnlyCollection<TRow> rows, Func<TRow, TValue> field) => [.. rows.Select(field)];

    private static object[] ProgressOf(IReadOnlyCollection<PageView> views) =>
    [
        Column(views, view => view.VisibleMilliseconds), Column(views, view => view.EngagedMilliseconds), Column(views, view => view.Depth),
        Column(views, view => view.InteractiveMilliseconds), Column(views, view => view.CompleteMilliseconds),
        Column(views, view => BoundaryUse.Pack(view.Boundaries)), Column(views, view => ViewState.Pack(view.LaterStates)),
        Column(views, view => RunningClock.Pack(view.Clocks)),
        Column(views, view => view.Fold), Column(views, view => view.WasScrolled ? 1 : 0),
        Column(views, view => LayoutCheck.Pack(view.Checks)), Column(views, view => Sight.Pack(view.Sights)),
    ];

    private long Number(string sql, params object[] values) => connection.Query(sql, row => row.GetInt64(0), values)[0];
}
