// One trimmed program with two roles, the hub and a worker, so that the test has to publish only once.
using System.Text.Json.Serialization;
using ViewportHub;

if (args is ["worker"])
{
    var worker = Host.CreateApplicationBuilder();
    worker.Services.AddViewportHubClient(options => options.SerializerOptions.TypeInfoResolver = AppJson.Default)
        .AddHandler<Layouts>(HandlerFilter.ForIds("remote"));
    worker.Build().Run();
    return;
}

var builder = WebApplication.CreateSlimBuilder(args);
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Add(AppJson.Default));
builder.Services.AddOpenApi();
builder.Services.AddViewportHub()
    .AddSqlite()
    .AddBoundary(Boundary.Width("wide", at: 768).WithData(3))
    .AddHandler<Layouts>(HandlerFilter.ForIds("wide", "added"));

var app = builder.Build();
app.MapViewportHub();
app.MapViewportHubApi();
app.MapViewportHubEvents();
app.MapOpenApi();
app.MapGet("/snapshot", (HttpContext http) => http.GetViewport().Snapshot);
app.MapGet("/anonymous", async (LivePages pages) =>
{
    try
    {
        return $"{await pages.SendToSiteAsync("layout", new { Columns = 1 })}";
    }
    catch (NotSupportedException exception)
    {
        return exception.Message;
    }
});
app.Run();

internal sealed record Layout(string Boundary, int Columns);

[JsonSerializable(typeof(Layout))]
[JsonSerializable(typeof(Snapshot))]
internal sealed partial class AppJson : JsonSerializerContext;

internal sealed class Layouts : IBreakpointHandler
{
    public ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken) =>
        context.Page.SendAsync("layout", new Layout(context.Crossing.Id, context.Crossing.Matches ? 3 : 1), cancellationToken);
}
