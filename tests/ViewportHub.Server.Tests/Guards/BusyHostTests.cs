using System.Net;
using System.Text.RegularExpressions;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

/// <summary>The library in an app that caches all it can, and has the usual middleware in one order or another.</summary>
public sealed partial class BusyHostTests(AzureSignalRMock azure) : IClassFixture<AzureSignalRMock>
{
    private const string Usual = "base routing cors authorization limiter compression response-cache output-cache";

    public static TheoryData<string> Pipelines =>
    [
        Usual,
        "base routing output-cache response-cache cors limiter authorization",
        "output-cache response-cache compression base routing authorization",
        "compression response-cache output-cache",
    ];

    [Theory]
    [MemberData(nameof(Pipelines))]
    public async Task Each_route_admits_just_the_callers_in_the_table_also_after_the_owner_has_called_it(string pipeline)
    {
        await using var app = await StartAsync(pipeline);
        using var http = new HttpClient(new HttpClientHandler { UseCookies = false }) { BaseAddress = app.App.Http.BaseAddress };
        var (api, prefix) = (new ApiClient(http), pipeline.Contains("base", StringComparison.Ordinal) ? "/base" : "");
        var routes = RoutesOf(app.App).ToList();
        Assert.Equal(RouteTable.All.Keys.Order(), routes.Select(NameOf).Distinct().Order());

        List<string> wrong = [];
        foreach (var (caller, headers) in await CallersAsync(api, prefix))
        {
            foreach (var (method, pattern) in routes)
            {
                // The unknown parameter stops a write just after its guard.
                var path = prefix + Parameter().Replace(pattern, "default") + (method == "GET" ? "" : "?unknown");
                var body = method == "GET" ? null : new StringContent($$"""{"key":"{{ApiClient.Key}}"}""", null, "application/json");
                var answer = await api.SendAsync(HttpMethod.Parse(method), path, body, headers);

                var isRefused = answer.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden;
                var isAllowed = RouteTable.All[NameOf((method, pattern))].HasFlag(caller);
                var isFromCache = answer.Headers.Age is not null && answer.ContentType != "text/javascript";
                if (isRefused == isAllowed || isFromCache || (int)answer.Status >= 500)
                    wrong.Add($"{caller}: {method} {path} gave {(int)answer.Status}{(isFromCache ? " from a cache" : "")}");
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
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
        Assert.Equal(await app.App.Http.GetStringAsync("/own"), await app.App.Http.GetStringAsync("/own"));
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

    private static IEnumerable<(string Method, string Pattern)> RoutesOf(TestApp app) =>
        from route in app.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        where !route.RoutePattern.RawText!.StartsWith("/own", StringComparison.Ordinal)
        from method in route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods
            ?? [route.Metadata.GetMetadata<NegotiateMetadata>() is null ? "GET" : "POST"]
        where method != "HEAD"
        select (method, route.RoutePattern.RawText!);

    private static string NameOf((string Method, string Pattern) route) => $"{route.Method} {Module().Replace(route.Pattern, "*")}";

    /// <summary>Those with most rights come first, and fill the caches. Each has an anti-forgery token, as anyone can.</summary>
    private static async Task<List<(Callers, (string, string)[])>> CallersAsync(ApiClient api, string prefix)
    {
        (Callers, (string, string))[] credentials =
        [
            (Callers.SignedIn, ("Accept", "*/*")),
            (Callers.AdminKey, ("Authorization", $"Bearer {ApiClient.Key}")),
            (Callers.ReadOnlyKey, ("Authorization", $"Bearer {TestSubscriber.ReadOnlyKey}")),
            (Callers.AppUser, ("User", "ann")),
            (Callers.WrongKey, ("Authorization", "Bearer wrong")),
            (Callers.Stranger, ("Accept", "*/*")),
        ];
        List<(Callers, (string, string)[])> callers = [];
        foreach (var (caller, credential) in credentials)
        {
            var session = (await api.GetAsync($"{prefix}/dashboard/session", credential, ApiClient.NoKey)).Expect(200);
            var (token, cookies) = ((session.Json.Fields("header"), session.Json.Fields("token")), CookieOf(session));
            if (caller == Callers.SignedIn)
            {
                var key = $"{{'key':'{ApiClient.Key}'}}";
                cookies += $"; {CookieOf(await api.PostAsync($"{prefix}/dashboard/session", key, token, ("Cookie", cookies)))}";
            }

            callers.Add((caller, [credential, token, ("Cookie", cookies), ApiClient.NoKey]));
        }

        return callers;

        static string CookieOf(Answer answer) => answer.Headers.GetValues("Set-Cookie").Single().Split(';')[0];
    }

    private Task<AnalyticsApp> StartAsync(string pipeline, bool wantsUser = true) => AnalyticsApp.StartAsync(
        [$"ReadOnlyKey={TestSubscriber.ReadOnlyKey}", "Limits:MaxFailedSignInsPerMinute=1000"],
        hub =>
        {
            var authorization = HeaderAuthentication.AddTo(hub.Services);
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
            app.MapGet("/own", Guid.NewGuid);
            app.MapHub<Chat>("/own/chat");
            app.MapViewportHub();
            app.MapViewportHubApi();
            app.MapViewportHubEvents();
            app.MapViewportHubDashboard();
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

    [GeneratedRegex(@"\{.*?\}")]
    private static partial Regex Parameter();

    [GeneratedRegex(@"(?<=^/viewport-hub/)[\w-]+")]
    private static partial Regex Module();

    private sealed class Chat : Hub;
}
