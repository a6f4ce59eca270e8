using System.Text;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Postgres.Database;

namespace ViewportHub.Postgres.Analytics;

/// <summary>Rows travel as one array for each column, so that a batch of any size is a few round trips.</summary>
internal sealed class PostgresAnalyticsTransaction(NpgsqlConnection connection) : IAnalyticsTransaction
{
    private const int ClaimDays = 7;

    public bool TryClaim(Guid writer, long number, DateOnly today)
    {
        connection.Execute("DELETE FROM viewporthub.writers WHERE last_day < $1", today.AddDays(-ClaimDays));
        return connection.Execute(
            "INSERT INTO viewporthub.writers VALUES ($1, $2, $3) "
            + "ON CONFLICT (id) DO UPDATE SET batch = $2, last_day = $3 WHERE writers.batch < $2",
            writer, number, today) == 1;
    }

    public Dictionary<long, PageView> FindViews(string site, IEnumerable<long> keys) => connection.Query(
        """
        SELECT key, day, path, width, height, font_size, media, visible_ms, engaged_ms, depth, interactive_ms, complete_ms, boundaries
        FROM viewporthub.views WHERE site = $1 AND key = ANY ($2)
        """,
        row => new PageView(
            site, row.GetInt64(0), row.GetFieldValue<DateOnly>(1), row.GetInt64(2),
            row.GetDouble(3), row.GetDouble(4), row.GetDouble(5), row.GetInt64(6))
        {
            VisibleMilliseconds = row.GetInt64(7),
            EngagedMilliseconds = row.GetInt64(8),
            Depth = row.GetFieldValue<int?>(9),
            InteractiveMilliseconds = row.GetFieldValue<long?>(10),
            CompleteMilliseconds = row.GetFieldValue<long?>(11),
            Boundaries = BoundaryUse.Unpack(row.GetFieldValue<byte[]>(12)),
        },
        site, keys.ToArray()).ToDictionary(view => view.Key);

    public void SaveViews(IEnumerable<PageView> views)
    {
        PageView[] rows = [.. views];
        connection.Execute(
            """
            INSERT INTO viewporthub.views SELECT * FROM unnest($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)
            ON CONFLICT (site, key) DO UPDATE SET (visible_ms, engaged_ms, depth, interactive_ms, complete_ms, boundaries) =
                (excluded.visible_ms, excluded.engaged_ms, excluded.depth,
                    excluded.interactive_ms, excluded.complete_ms, excluded.boundaries)
            """,
            Column(view => view.Site), Column(view => view.Key), Column(view => view.Day), Column(view => view.Path),
            Column(view => view.Width), Column(view => view.Height), Column(view => view.FontSize), Column(view => view.Media),
            Column(view => view.VisibleMilliseconds), Column(view => view.EngagedMilliseconds), Column(view => view.Depth),
            Column(view => view.InteractiveMilliseconds),
            Column(view => view.CompleteMilliseconds),
            Column(view => BoundaryUse.Pack(view.Boundaries)));

        T[] Column<T>(Converter<PageView, T> field) => Array.ConvertAll(rows, field);
    }

    public Dictionary<long, LeftOutView> FindLeftOut(string site, IEnumerable<long> keys) => connection.Query(
        "SELECT key, day, reason FROM viewporthub.left_out WHERE site = $1 AND key = ANY ($2)",
        row => new LeftOutView(row.GetInt64(0), row.GetFieldValue<DateOnly>(1), (LeftOutReason)row.GetInt32(2)),
        site, keys.ToArray()).ToDictionary(view => view.Key);

    public void AddLeftOut(string site, IEnumerable<LeftOutView> views)
    {
        LeftOutView[] rows = [.. views];
        connection.Execute(
            "INSERT INTO viewporthub.left_out SELECT $1, * FROM unnest($2, $3, $4)",
            site, Column(view => view.Key), Column(view => view.Day), Column(view => (int)view.Reason));

        T[] Column<T>(Converter<LeftOutView, T> field) => Array.ConvertAll(rows, field);
    }

    public void RemoveLeftOut(string site, IEnumerable<long> keys) =>
        connection.Execute("DELETE FROM viewporthub.left_out WHERE site = $1 AND key = ANY ($2)", site, keys.ToArray());

    public HashSet<long> FindTerms(string site, TermKind kind, DateOnly since) =>
        [.. connection.Query(
            "SELECT id FROM viewporthub.terms WHERE site = $1 AND kind = $2 AND last_day >= $3",
            row => row.GetInt64(0), site, (int)kind, since)];

    public void SaveTerms(string site, IEnumerable<(Term Term, DateOnly Day)> terms)
    {
        // One statement cannot change a row twice.
        var rows = terms.OrderByDescending(use => use.Day).DistinctBy(use => use.Term.Id).ToArray();
        connection.Execute(
            """
            INSERT INTO viewporthub.terms SELECT $1, * FROM unnest($2, $3, $4, $5)
            ON CONFLICT (site, kind, id) DO UPDATE SET last_day = excluded.last_day WHERE terms.last_day < excluded.last_day
            """,
            site, Column(use => (int)use.Term.Kind), Column(use => use.Term.Id),
            Column(use => use.Day), Column(use => Encoding.UTF8.GetBytes(use.Term.Text)));

        T[] Column<T>(Converter<(Term Term, DateOnly Day), T> field) => Array.ConvertAll(rows, field);
    }

    public void AddTallies(string site, IEnumerable<KeyValuePair<TallyKey, Tally>> changes)
    {
        var rows = changes.AggregateBy(change => change.Key, default(Tally), (sum, change) => sum + change.Value).ToArray();
        connection.Execute(
            """
            INSERT INTO viewporthub.tallies SELECT $1, * FROM unnest($2, $3, $4, $5, $6, $7, $8, $9, $10)
            ON CONFLICT (site, day, kind, path, x, y, term) DO UPDATE
            SET count = tallies.count + excluded.count, first = tallies.first + excluded.first, second = tallies.second + excluded.second
            """,
            site, Column(row => row.Key.Day), Column(row => (int)row.Key.Kind),
            Column(row => row.Key.Path), Column(row => row.Key.X), Column(row => row.Key.Y),
            Column(row => row.Key.Term), Column(row => row.Value.Count), Column(row => row.Value.First), Column(row => row.Value.Second));

        T[] Column<T>(Converter<KeyValuePair<TallyKey, Tally>, T> field) => Array.ConvertAll(rows, field);
    }
}
