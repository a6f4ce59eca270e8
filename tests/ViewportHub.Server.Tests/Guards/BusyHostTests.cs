using System.Reflection;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

/// <summary>The library in an app that caches all it can, and has the usual middleware in one order or another.</summary>
public sealed class BusyHostTests(AzureSignalRMock azure) : IClassFixture<AzureSignalRMock>
{
    private const string Usual = "base routing cors authorization limiter compression response-cache output-cache";

    public static TheoryData<string> Pipelines =>
    [
        Usual,
        "base routing output-cache response-cache cors limiter authorization",
        "output-cache response-cache compression base routing authorization",
        "compression response-cache output-cache",
    ];

    public static IEnumerable<object[]> Hosts => [.. Pipelines.Select<string, object[]>(pipeline => [pipeline, false]), [Usual, true]];

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Each_route_admits_just_the_callers_in_the_table_also_after_the_owner_has_called_it(string pipeline, bool isHttp2)
    {
        await using var app = await StartAsync(pipeline, isHttp2: isHttp2);
        using var wire = new Wire(app.App.Http.BaseAddress!, isHttp2);
        var pathBase = pipeline.Contains("base", StringComparison.Ordinal) ? "/base" : "";

        await new RouteCheck(wire, pathBase, RouteTable.InAnApp).RunAsync(app.App.Services, Callers.Anyone);
    }

    [Fact]
    public void The_host_calls_every_public_method_that_maps_routes()
    {
        var methods =
            from file in Directory.GetFiles(AppContext.BaseDirectory, "ViewportHub.*.dll")
            from type in Assembly.Load(Path.GetFileNameWithoutExtension(file)).GetExportedTypes()
            from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static)
            where method.GetParameters().Any(parameter => parameter.ParameterType.IsAssignableTo(typeof(IEndpointRouteBuilder)))
            select $"{method.Name}({string.Join(", ", method.GetParameters().Skip(1).Select(parameter => parameter.Name))})";

        // A new one goes into MapLibrary, and then here. MapViewportHubDashboard calls MapViewportHubDashboardAt.
        Assert.Equal(
            [
                "MapViewportHub()",
                "MapViewportHubApi()",
                "MapViewportHubApi(authorizationPolicy)",
                "MapViewportHubDashboard()",
                "MapViewportHubDashboard(authorizationPolicy)",
                "MapViewportHubDashboardAt(path)",
                "MapViewportHubDashboardAt(path, authorizationPolicy)",
                "MapViewportHubEvents()",
            ],
            methods.Order(StringComparer.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Pipelines))]
    public async Task No_visitor_waits_for_a_cache_or_gets_anothers_encoding(string pipeline)
    {
        await using var app = await StartAsync(pipeline, wantsUser: false);

        var pages = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => app.App.OpenPageAsync(900))).WaitAsync(Wait.Patience);
        await app.Api.GetAsync("/viewport-hub.js", ApiClient.NoKey, ("Accept-Encoding", "br"));

        await Task.WhenAll(pages.Select(page => page.ExpectAsync("*wide")));
        Assert.Contains("WebSocket", await app.App.Http.GetStringAsync("/viewport-hub.js"));
        Assert.Equal(await app.App.Http.GetStringAsync("/own/cached"), await app.App.Http.GetStringAsync("/own/cached"));
    }

    [Fact]
    public async Task With_Azure_SignalR_the_apps_hub_goes_through_the_service_and_ours_stay_here()
    {
        await using var app = await StartAsync(Usual, wantsUser: false);

        await Wait.UntilAsync(async () =>
            (await app.Api.PostAsync("/own/chat/negotiate")).Text.Contains($":{azure.Address.Port}/client", StringComparison.Ordinal));
        await using var subscriber = await TestSubscriber.ConnectAsync(app.App);
        await subscriber.SubscribeAsync();
        await app.App.OpenPageAsync(900);

        await subscriber.ExpectAsync("boundaries", "*wide");
        Assert.Equal(["chat"], azure.Hubs.Distinct());
    }

    private static void MapLibrary(WebApplication app)
    {
        app.MapViewportHub();
        app.MapViewportHubApi();
        app.MapViewportHubEvents();
        app.MapViewportHubDashboard();
        var staff = app.MapGroup(RouteTable.Staff);
        staff.MapViewportHubApi("admins");
        staff.MapViewportHubDashboard("admins");
    }

    private Task<AnalyticsApp> StartAsync(string pipeline, bool wantsUser = true, bool isHttp2 = false) => AnalyticsApp.StartAsync(
        [$"ReadOnlyKey={TestSubscriber.ReadOnlyKey}", "Limits:MaxFailedSignInsPerMinute=1000"],
        hub =>
        {
            if (isHttp2)
                Wire.ServeHttp2(hub.Services);
            hub.Services.AddAppIdentity();
            var authorization = hub.Services.AddAuthorizationBuilder().AddPolicy("admins", policy => policy.RequireUserName("admin"));
            if (wantsUser)
                authorization.SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
            hub.Services.AddOutputCache(cache => cache.AddBasePolicy(policy => policy.Expire(TimeSpan.FromHours(1))));
            hub.Services.AddResponseCaching().AddResponseCompression();
            hub.Services.AddCors(cors => cors.AddDefaultPolicy(policy => policy.AllowAnyOrigin()));
            hub.Services.AddRateLimiter(limiter => limiter.GlobalLimiter = PartitionedRateLimiter.Create((HttpContext _) =>
                RateLimitPartition.GetConcurrencyLimiter(0, _ => new() { PermitLimit = 100 })));
            hub.Services.AddSignalR().AddAzureSignalR(service =>
            {
                (service.ConnectionString, service.InitialHubServerConnectionCount) = (azure.ConnectionString, 1);
                // The mock does not answer a farewell.
                service.GracefulShutdown.Timeout = TimeSpan.FromMilliseconds(1);
            });
        },
        app =>
        {
            foreach (var name in pipeline.Split(' '))
                Use(app, name);
            app.MapGet("/own/cached", Guid.NewGuid);
            app.MapHub<Chat>("/own/chat");
            app.MapAppIdentity();
            MapLibrary(app);
        });

    private static IApplicationBuilder Use(IApplicationBuilder app, string name) => name switch
    {
        "base" => app.UsePathBase("/base"),
        "routing" => app.UseRouting(),
        "cors" => app.UseCors(),
        "authorization" => app.UseAuthentication().UseAuthorization(),
        "limiter" => app.UseRateLimiter(),
        "compression" => app.UseResponseCompression(),
        "output-cache" => app.UseOutputCache(),
        "response-cache" => app.UseResponseCaching().Use((http, next) =>
        {
            http.Response.Headers.CacheControl = "public, max-age=3600";
            return next(http);
        }),
        _ => throw new ArgumentException($"There is no middleware {name}."),
    };

    private sealed class Chat : Hub;
}
