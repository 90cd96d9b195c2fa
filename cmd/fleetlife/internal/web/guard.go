package web

import (
	"crypto/subtle"
	"net/http"
	"strings"
)

// policy lets the page load nothing but its own style, script and brief.
const policy = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; " +
	"frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

// guard passes on only the requests of the person who started the program, with
// the token taken off their paths.
//
// The token is in the path and not in a cookie, since a browser sends a cookie to
// every port of a host, and so to other users' servers too.
func guard(port, token string, next http.Handler) http.Handler {
	next = http.StripPrefix("/"+token, next)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", policy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "same-origin") // with none at all, a form's Origin is null
		h.Set("Cache-Control", "no-store")

		given, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
		origin := r.Header.Get("Origin")
		// Another Host is a site that has pointed its own name at this machine.
		here := r.Host == loopback+":"+port || r.Host == "localhost:"+port
		ours := origin == "http://"+r.Host || origin == "" && r.Method == http.MethodGet
		if !here || !ours || subtle.ConstantTimeCompare([]byte(given), []byte(token)) != 1 {
			http.Error(w, http.StatusText(http.StatusForbidden), http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}
