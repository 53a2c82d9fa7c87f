package plots

import "audiorecon/plots/internal/page"

type (
	// Page is a companion page of audio Examples, which its Write stores in a folder.
	Page = page.Page
	// PageExample is one degraded signal on a Page, with its Versions.
	PageExample = page.Example
	// PageVersion is one player of a PageExample.
	PageVersion = page.Version
)
