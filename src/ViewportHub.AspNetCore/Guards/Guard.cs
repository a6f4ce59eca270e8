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

    /// <summary>The verdict is kept for the request, so that a wrong key counts as one guess however often it is checked.</summary>
    public Verdict Judge(HttpContext http) => (Verdict)(http.Items[this] ??= Examine(http));

    /// <param name="app">Where the routes were mapped.</param>
    /// <param name="routes">What to protect.</param>
    /// <param name="needs">The access that a route needs, by its metadata. Any will do unless given.</param>
    public void Protect(IEndpointRouteBuilder app, IEndpointConventionBuilder routes, Func<IList<object>, Access>? needs = null)
    {
        // Without UseAuthorization, ASP.NET Core authorizes before all of the app's middleware, such as UseForwardedHeaders. Wrong keys
        // would then count against the proxy's address, and lock everybody out. So such an app gets no policy, and the route's own check
        // does the work.
        var authorizes = HasCalledUseAuthorization(app);
        routes.Finally(route =>
        {
            var requirement = new AccessRequirement(this, needs?.Invoke(route.Metadata) ?? Access.ReadOnly);

            // Only this guard decides, so an enclosing group can neither make the route anonymous nor add its own requirements.
            foreach (var item in route.Metadata.Where(IsAuthorization).ToList())
                route.Metadata.Remove(item);
            route.Metadata.Add(requirement);
            // A bare policy, since with [Authorize] ASP.NET Core throws where an app authorizes before it routes.
            route.Metadata.Add(authorizes ? PolicyFor(requirement.Needed) : new AllowAnonymousAttribute());
            route.RequestDelegate = requirement.Before(route.RequestDelegate!);
        });
        routes.NeverCache();
    }

    protected abstract Verdict Examine(HttpContext http);

    // UseAuthorization sets a pipeline property whose name is not public. Calling it on an empty pipeline reveals the name.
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
