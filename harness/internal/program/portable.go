package program

import "audiorecon/internal/portable"

// WithoutPrivatePaths returns a copy for a manifest, in which paths are relative to Dir. The copy
// cannot be started. It has the same Identity as p, alone and With each of the sets of options.
func (p *Program) WithoutPrivatePaths(optionSets [][]Option) *Program {
	if p.Dir == "" {
		return p
	}
	base := portable.Base(p.Dir)
	public := &Program{
		Command:     base.Texts(p.Command),
		Depends:     base.Texts(p.Depends),
		Ignore:      base.Texts(p.Ignore),
		Timeout:     p.Timeout,
		Batch:       p.Batch,
		Files:       map[string]string{},
		OptionFiles: p.OptionFiles,
	}
	for name, sum := range p.Files {
		public.Files[base.Path(name)] = sum
	}
	identities := map[string]string{}
	for _, options := range append([][]Option{nil}, optionSets...) {
		if hash, identity := public.With(options).Identity(), p.With(options).Identity(); hash != identity {
			identities[hash] = identity
		}
	}
	public.Identities = identities
	return public
}
