using System.ComponentModel;
using System.Globalization;
using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Reports;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Stylesheets;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Api;

internal static class ReportEndpoints
{
    private const string Limit = "At most this many rows, from 1 to 10000; 100 unless given.";
    private const string Step = "The pixels that a row spans, from 1 to 1000; 1 unless given.";
    private const string ByMember = "`member` adds the figures of each member of the site's groups.";
    private const string Group = "With by=member, only this group's members.";
    private const int MaxStep = 1_000;

    public static void Map(RouteGroupBuilder api)
    {
        var reports = api.MapGroup("/reports").WithTags("Reports").ProducesProblem(404).ProducesProblem(503);
        reports.MapGet("/summary", SummaryAsync).Gives<Summary>("Views, time and load times");
        reports.MapGet("/timeline", Timeline).Gives<Table<DayRow>>("Views and time for each day");
        reports.MapGet("/widths", Widths).Gives<Table<SizeRow>>("The widths at which views opened");
        reports.MapGet("/heights", Heights).Gives<Table<SizeRow>>("The heights at which views opened");
        reports.MapGet("/boundaries", Boundaries).Gives<Table<BoundaryRow>>("Each boundary's share of views and of time");
        reports.MapGet("/groups", Groups).Gives<Table<GroupRow>>("The share of views and of time that each group covers");
        reports.MapGet("/crossings", Crossings).Gives<Table<CrossingRow>>("The most common crossings");
        reports.MapGet("/scroll", Scroll).Gives<Table<FunnelRow>>("The scroll-depth funnel and engaged time");
        reports.MapGet("/scroll-map", ScrollMapAsync).Gives<ScrollMap>("The views that came to each percent of the page, and the fold");
        reports.MapGet("/seen", Seen).Gives<Table<SeenRow>>("The share of views that saw each watched element");
        reports.MapGet("/overflow", OverflowAsync).Gives<OverflowTable>("Where pages scroll sideways, and the element that causes it");
        reports.MapGet("/what-if", WhatIfAsync).Gives<WhatIf>("How many views matched a media query as they opened");
        reports.MapGet("/advice", Advice).Gives<Table<AdviceRow>>("Which boundaries cut through a crowd, and the nearest quiet width");
        reports.MapGet("/breakpoints", SuggestAsync).Gives<Suggestion>("The ladder whose edges split the fewest views");
        reports.MapPost("/audit", AuditAsync).WithMetadata(new ChangesNothing()).Accepts<string>("text/css", "*/*")
            .Gives<Audit>("Each media query of a stylesheet, with its share of views");
    }

    private static void Gives<TReport>(this RouteHandlerBuilder route, string summary) =>
        route.WithSummary(summary).Produces<TReport>(StatusCodes.Status200OK, "application/json", Csv.ContentType);

    private static async Task<IResult> SummaryAsync([AsParameters] ReportRequest call)
    {
        var space = call.Http.RequestServices.GetRequiredService<StoreSpace>();
        var selection = await call.SelectAsync();
        var summary = await TrafficReports.SummaryAsync(selection, space.IsFull);
        if (summary.Views == 0 && selection.Segment is { } segment)
            summary = summary with { ImpossibleSegment = Contradictions.NoScreenMatches(segment) };
        return call.Answer(summary, [summary]);
    }

    private static Task<IResult> Timeline([AsParameters] ReportRequest call) => call.AnswerAsync(TrafficReports.TimelineAsync);

    private static Task<IResult> Widths([Description(Step)] string? step, [AsParameters] ReportRequest call) =>
        Sizes(ViewFields.Width, step, call);

    private static Task<IResult> Heights([Description(Step)] string? step, [AsParameters] ReportRequest call) =>
        Sizes(ViewFields.Height, step, call);

    private static Task<IResult> Sizes(ViewFields axis, string? step, ReportRequest call) =>
        call.AnswerAsync(selection => TrafficReports.SizesAsync(selection, axis, QueryParameters.WholeNumber("step", step, 1, MaxStep)));

    private static Task<IResult> Boundaries([Description(Limit)] string? limit, [AsParameters] ReportRequest call) =>
        call.AnswerAsync(BoundaryReports.BoundariesAsync, ReportRequest.RowLimit(limit));

    private static Task<IResult> Groups([Description(Limit)] string? limit, [AsParameters] ReportRequest call) =>
        call.AnswerAsync(BoundaryReports.GroupsAsync, ReportRequest.RowLimit(limit));

    private static Task<IResult> Crossings([Description(Limit)] string? limit, [AsParameters] ReportRequest call) =>
        call.AnswerAsync(BoundaryReports.CrossingsAsync, ReportRequest.RowLimit(limit));

    private static Task<IResult> Advice([AsParameters] ReportRequest call) => call.AnswerAsync(AdviceReport.RunAsync);

    private static Task<IResult> Scroll(
        [Description("`path` or `member`; one row for all views unless given.")] string? by,
        [Description(Group)] string? group,
        [Description(Limit)] string? limit,
        [AsParameters] ReportRequest call)
    {
        Func<Selection, Task<Table<FunnelRow>>> report = by switch
        {
            null or "" => ScrollReports.OverallAsync,
            "path" => ScrollReports.ByPathAsync,
            "member" => selection => ScrollReports.ByMemberAsync(selection, group),
            _ => throw Refusal.Invalid("by", "must be path or member."),
        };
        CheckGroup(by, group);
        return call.AnswerAsync(report, ReportRequest.RowLimit(limit));
    }

    private static async Task<IResult> ScrollMapAsync(
        [Description(ByMember)] string? by, [Description(Group)] string? group, [AsParameters] ReportRequest call)
    {
        var selection = await call.SelectAsync();
        var layouts = await LayoutsAsync(selection, by, group);
        var map = await ScrollMapReport.RunAsync(selection, layouts);
        var memberRows =
            from member in map.Members
            from row in member.Rows
            select new { Member = member.Name, member.Group, row.Percent, row.Views, row.Share };
        return layouts is null ? call.Answer(map, map.Rows) : call.Answer(map, memberRows);
    }

    private static Task<IResult> Seen(
        [Description(ByMember)] string? by,
        [Description(Group)] string? group,
        [Description(Limit)] string? limit,
        [AsParameters] ReportRequest call) =>
        call.AnswerAsync(
            async selection => await SeenReport.RunAsync(selection, await LayoutsAsync(selection, by, group)),
            ReportRequest.RowLimit(limit));

    private static async Task<IResult> OverflowAsync([Description(Limit)] string? limit, [AsParameters] ReportRequest call)
    {
        var table = await OverflowReport.RunAsync(await call.SelectAsync(), ReportRequest.RowLimit(limit));
        return call.Answer(table, table.Rows);
    }

    private static async Task<Layouts?> LayoutsAsync(Selection selection, string? by, string? group)
    {
        if (by is not (null or "" or "member"))
            throw Refusal.Invalid("by", "must be member, or be left out.");
        CheckGroup(by, group);
        return by == "member" ? await Layouts.OfAsync(selection, group) : null;
    }

    private static void CheckGroup(string? by, string? group)
    {
        if (!string.IsNullOrEmpty(group) && by != "member")
            throw Refusal.Invalid("group", "has a meaning only with by=member.");
    }

    private static async Task<IResult> WhatIfAsync(
        [Description("A CSS media query, registered or not.")] string? query, [AsParameters] ReportRequest call)
    {
        if (string.IsNullOrWhiteSpace(query))
            throw Refusal.Invalid("query", "is required: a media query, such as (min-width: 48em).");
        if (!MediaQuery.TryParse(query, out var parsed, out var fault))
            throw Refusal.Invalid("query", fault);

        var (views, matching) = await Population.CountAsync(await call.SelectAsync(), [parsed]);
        var answer = new WhatIf(views, matching[0]);
        var withWarnings = new { answer.Views, answer.Matching, parsed.Warnings };
        return parsed.Warnings is [] ? call.Answer(answer, [answer]) : call.Answer(withWarnings, [withWarnings]);
    }

    private static async Task<IResult> SuggestAsync(
        [Description("From 2 to 8; as many as the group has in use unless given.")] string? steps,
        [Description("The group to compare with; the site's first on width unless given.")] string? group,
        [AsParameters] ReportRequest call)
    {
        int? count = string.IsNullOrEmpty(steps) ? null
            : int.TryParse(steps, CultureInfo.InvariantCulture, out var given) && given is >= 2 and <= SuggestionReport.MaxSteps ? given
            : throw Refusal.Invalid("steps", $"must be a whole number from 2 to {SuggestionReport.MaxSteps}.");
        var suggestion = await SuggestionReport.RunAsync(await call.SelectAsync(), group, count);
        return call.Answer(suggestion, suggestion.Rows);
    }

    private static async Task<IResult> AuditAsync([AsParameters] ReportRequest call)
    {
        var stylesheet = Stylesheet.Read(await call.Http.Request.ReadBytesAsync());
        var audit = await StylesheetAudit.RunAsync(await call.SelectAsync(), stylesheet);
        return call.Answer(audit, audit.Rows);
    }
}
