using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ViewportHub.Tests;

/// <summary>The app's own authorization and CORS come before the page hub's gate.</summary>
public sealed class PageRefusalTests
{
    private const string Shop = "https://shop.example";
    private const string Negotiate = "/hubs/viewport/negotiate";

    private static readonly (string, string) FromShop = ("Origin", Shop);

    public static TheoryData<string> Apps => ["required", "fallback", "required cors-for-all", "required cors-for-another"];

    [Theory]
    [MemberData(nameof(Apps))]
    public async Task A_preflight_passes_and_a_signed_in_page_of_another_origin_can_read_its_answers(string setup)
    {
        await using var app = await StartAsync(setup);
        await app.Api.PostAsync("/own/sign-in/ann");
        using var withNoCookie = new Wire(app.Http.BaseAddress!);

        foreach (var path in new[] { Negotiate, "/hubs/viewport?id=1" })
        {
            var preflight = await withNoCookie.Api.SendAsync(
                HttpMethod.Options, path, null, FromShop, ("Access-Control-Request-Method", "POST"), ApiClient.NoKey);
            AssertReadable(preflight.Expect(204));
            Assert.Contains("x-signalr-user-agent", preflight.Headers.GetValues("Access-Control-Allow-Headers").Single());
        }

        AssertReadable((await app.Api.PostAsync(Negotiate, "", FromShop)).Expect(200));
        Assert.DoesNotContain(app.Log, line => line.Message.Contains("refused"));
    }

    [Theory]
    [MemberData(nameof(Apps))]
    public async Task A_signed_out_page_can_read_its_refusal_and_the_log_says_once_what_to_do(string setup)
    {
        await using var app = await StartAsync(setup);
        using var refusals = app.Collect<long>("refusals");
        using var wire = new Wire(app.Http.BaseAddress!);

        using var socket = await wire.OpenAsync("/hubs/viewport", FromShop);
        var answer = await wire.Api.PostAsync(Negotiate, "", FromShop);

        AssertReadable(answer.Expect(401));
        Assert.Equal("", answer.Text);
        Assert.Equal(["user", "user"], refusals.Reasons());
        Assert.Equal(LogLevel.Warning, Assert.Single(app.Log, line => line.Message.Contains("MapViewportHub().AllowAnonymous()")).Level);
    }

    [Fact]
    public async Task The_log_says_it_also_where_the_sign_in_answers_with_a_redirect()
    {
        await using var app = await StartAsync("required redirects");
        using var wire = new Wire(app.Http.BaseAddress!);

        (await wire.Api.PostAsync(Negotiate)).Expect(302);

        Assert.Single(app.Log, line => line.Message.Contains("MapViewportHub().AllowAnonymous()"));
    }

    [Fact]
    public async Task What_the_log_advises_lets_pages_past_a_fallback_policy()
    {
        await using var app = await StartAsync("fallback anonymous");

        await app.OpenPageAsync(900);

        Assert.Single(app.Services.GetRequiredService<LivePages>().List());
    }

    [Fact]
    public async Task What_the_app_itself_answers_on_the_hubs_route_is_not_opened_to_other_origins()
    {
        await using var app = await TestApp.StartAsync(map: web =>
        {
            web.Use((HttpContext http, RequestDelegate _) => Results.Text("Sorry, Ann.", statusCode: 403).ExecuteAsync(http));
            web.MapViewportHub();
        });

        Assert.False((await app.Api.PostAsync(Negotiate, "", FromShop)).Headers.Contains("Access-Control-Allow-Origin"));
    }

    private static void AssertReadable(Answer answer)
    {
        Assert.Equal([Shop], answer.Headers.GetValues("Access-Control-Allow-Origin"));
        Assert.Equal(["true"], answer.Headers.GetValues("Access-Control-Allow-Credentials"));
    }

    private static Task<TestApp> StartAsync(string setup) => TestApp.StartAsync(
        hub =>
        {
            hub.Services.AddAppIdentity();
            if (setup.Contains("fallback"))
                hub.Services.AddAuthorization(options => options.FallbackPolicy = options.DefaultPolicy);
            if (setup.Contains("redirects"))
            {
                hub.Services.ConfigureApplicationCookie(cookie =>
                    cookie.Events.OnRedirectToLogin = login => Results.Redirect(login.RedirectUri).ExecuteAsync(login.HttpContext));
            }

            hub.Services.AddCors(cors => cors.AddDefaultPolicy(policy =>
                policy.WithOrigins(setup.Contains("for-all") ? "*" : "https://another.example")));
        },
        [$"AllowedOrigins={Shop}"],
        web =>
        {
            // As in the Blazor template.
            web.UseStatusCodePagesWithReExecute("/own/error");
            if (setup.Contains("cors"))
                web.UseCors();
            web.UseAuthentication().UseAuthorization();
            web.MapAppIdentity();
            web.Map("/own/error", () => "An error page.").AllowAnonymous();
            var hub = web.MapViewportHub();
            if (setup.Contains("required"))
                hub.RequireAuthorization();
            if (setup.Contains("anonymous"))
                hub.AllowAnonymous();
        });
}
