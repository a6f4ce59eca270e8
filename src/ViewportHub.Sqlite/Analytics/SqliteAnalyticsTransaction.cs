using Microsoft.Data.Sqlite;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Sqlite.Analytics;

internal sealed class SqliteAnalyticsTransaction(SqliteConnection connection) : IAnalyticsTransaction
{
    private const int ClaimDays = 7;

    public bool TryClaim(Guid writer, long number, DateOnly today)
    {
        connection.Execute("DELETE FROM writers WHERE last_day < $1", today.DayNumber - ClaimDays);
        return connection.Execute(
            "INSERT INTO writers VALUES ($1, $2, $3) ON CONFLICT DO UPDATE SET batch = $2, last_day = $3 WHERE batch < $2",
            writer.ToString("N"), number, today.DayNumber) == 1;
    }

    public Dictionary<long, PageView> FindViews(string site, IEnumerable<long> keys)
    {
        using var row = new SqliteStatement(connection, """
            SELECT day, path, width, height, font_size, media, visible_ms, engaged_ms, depth, interactive_ms, complete_ms, boundaries
            FROM views WHERE site = ?1 AND key = ?2
            """);
        Dictionary<long, PageView> views = [];
        foreach (var key in keys.Order())
        {
            for (row.With(site).With(key); row.Read();)
            {
                views[key] = new(
                    site, key, DateOnly.FromDayNumber((int)row.Integer(0)),
                    row.Integer(1), row.Real(2), row.Real(3), row.Real(4), row.Integer(5))
                {
                    VisibleMilliseconds = row.Integer(6),
                    EngagedMilliseconds = row.Integer(7),
                    Depth = (int?)row.IntegerOrNull(8),
                    InteractiveMilliseconds = row.IntegerOrNull(9),
                    CompleteMilliseconds = row.IntegerOrNull(10),
                    Boundaries = BoundaryUse.Unpack(row.Bytes(11)),
                };
            }
        }

        return views;
    }

    public void SaveViews(IEnumerable<PageView> views)
    {
        using var save = new SqliteStatement(connection, """
            INSERT INTO views VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14) ON CONFLICT DO UPDATE
            SET visible_ms = ?9, engaged_ms = ?10, depth = ?11, interactive_ms = ?12, complete_ms = ?13, boundaries = ?14
            """);
        foreach (var view in views.OrderBy(view => view.Key))
        {
            save.With(view.Site).With(view.Key).With(view.Day.DayNumber).With(view.Path)
                .WithReal(view.Width).WithReal(view.Height).WithReal(view.FontSize).With(view.Media)
                .With(view.VisibleMilliseconds).With(view.EngagedMilliseconds).With(view.Depth)
                .With(view.InteractiveMilliseconds).With(view.CompleteMilliseconds).With(BoundaryUse.Pack(view.Boundaries))
                .Run();
        }
    }

    public Dictionary<long, LeftOutView> FindLeftOut(string site, IEnumerable<long> keys)
    {
        using var row = new SqliteStatement(connection, "SELECT day, reason FROM left_out WHERE site = ?1 AND key = ?2");
        Dictionary<long, LeftOutView> views = [];
        foreach (var key in keys.Order())
        {
            for (row.With(site).With(key); row.Read();)
                views[key] = new(key, DateOnly.FromDayNumber((int)row.Integer(0)), (LeftOutReason)row.Integer(1));
        }

        return views;
    }

    public void AddLeftOut(string site, IEnumerable<LeftOutView> views)
    {
        using var add = new SqliteStatement(connection, "INSERT INTO left_out VALUES (?1, ?2, ?3, ?4)");
        foreach (var view in views)
            add.With(site).With(view.Key).With(view.Day.DayNumber).With((int)view.Reason).Run();
    }

    public void RemoveLeftOut(string site, IEnumerable<long> keys)
    {
        using var remove = new SqliteStatement(connection, "DELETE FROM left_out WHERE site = ?1 AND key = ?2");
        foreach (var key in keys)
            remove.With(site).With(key).Run();
    }

    public HashSet<long> FindTerms(string site, TermKind kind, DateOnly since) =>
        [.. connection.Query(
            "SELECT id FROM terms WHERE site = $1 AND kind = $2 AND last_day >= $3",
            row => row.GetInt64(0), site, (int)kind, since.DayNumber)];

    public void SaveTerms(string site, IEnumerable<(Term Term, DateOnly Day)> terms)
    {
        using var save = new SqliteStatement(
            connection, "INSERT INTO terms VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO UPDATE SET last_day = max(last_day, ?4)");
        foreach (var (term, day) in terms)
            save.With(site).With((int)term.Kind).With(term.Id).With(day.DayNumber).With(term.Text).Run();
    }

    public void AddTallies(string site, IEnumerable<KeyValuePair<TallyKey, Tally>> changes)
    {
        using var add = new SqliteStatement(connection, """
            INSERT INTO tallies VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10)
            ON CONFLICT DO UPDATE SET count = count + ?8, first = first + ?9, second = second + ?10
            """);
        foreach (var (key, tally) in changes)
        {
            add.With(site).With(key.Day.DayNumber).With((int)key.Kind).With(key.Path).WithReal(key.X).WithReal(key.Y).With(key.Term)
                .With(tally.Count).With(tally.First).With(tally.Second)
                .Run();
        }
    }
}
