using Microsoft.AspNetCore.Authorization;
using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>
/// One of the library's own ways to sign in. Its routes get an authorization policy. They also check for themselves, since an
/// app need not have authorization after its routing.
/// </summary>
internal abstract class Guard(string scheme)
{
    public const string AccessClaim = "viewporthub:access";

    public string Scheme => scheme;

    public static Refusal Forbidden =>
        new(StatusCodes.Status403Forbidden, "This needs the admin key. The read-only key can only read and listen.");

    /// <summary>Once for each request, so that a wrong key counts as one guess.</summary>
    public Verdict Judge(HttpContext http) => (Verdict)(http.Items[this] ??= Examine(http));

    /// <param name="app">Where the routes were mapped.</param>
    /// <param name="routes">What to protect.</param>
    /// <param name="needs">The access that a route needs, by its metadata. Any will do unless given.</param>
    public void Protect(IEndpointRouteBuilder app, IEndpointConventionBuilder routes, Func<IList<object>, Access>? needs = null)
    {
        // Without UseAuthorization, ASP.NET Core authorizes before all of the app's middleware, such as UseForwardedHeaders.
        // Guesses would count against the proxy's address, and lock everybody out. So such an app has the routes' own check.
        var authorizes = HasCalledUseAuthorization(app);
        routes.Finally(route =>
        {
            var demand = new Demand(this, needs?.Invoke(route.Metadata) ?? Access.ReadOnly);

            // This is the whole check: a group around it can neither open the route nor ask for one of the app's users as well.
            foreach (var item in route.Metadata.Where(IsAuthorization).ToList())
                route.Metadata.Remove(item);
            route.Metadata.Add(demand);
            // A bare policy, since with [Authorize] ASP.NET Core throws where an app authorizes before it routes.
            route.Metadata.Add(authorizes ? PolicyFor(demand.Needed) : new AllowAnonymousAttribute());
            route.RequestDelegate = demand.Before(route.RequestDelegate!);
        });
        routes.NeverCache();
    }

    protected abstract Verdict Examine(HttpContext http);

    // The call leaves a note on the pipeline under a name that is not public, so an empty pipeline is asked what that name is.
    private static bool HasCalledUseAuthorization(IEndpointRouteBuilder app)
    {
        var empty = new ApplicationBuilder(app.ServiceProvider);
        var before = empty.Properties.Keys.ToList();
        return empty.UseAuthorization().Properties.Keys.Except(before).Any(app.CreateApplicationBuilder().Properties.ContainsKey);
    }

    private static bool IsAuthorization(object item) =>
        item is IAllowAnonymous or IAuthorizeData or AuthorizationPolicy or IAuthorizationRequirementData;

    private AuthorizationPolicy PolicyFor(Access needed) => new AuthorizationPolicyBuilder(scheme)
        .RequireClaim(AccessClaim, Enum.GetValues<Access>().Where(access => access >= needed).Select(access => $"{access}"))
        .Build();
}
