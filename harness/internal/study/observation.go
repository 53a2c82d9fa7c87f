package study

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"audiorecon/harness/internal/config"
	"audiorecon/internal/degradation"
	"audiorecon/internal/safename"
)

// An id names a degraded input, as in violin_clip_sdr-10_3fa92c41d07be655. Its last part is a
// hash that identifies the observation. The rest is only for people, and no reader uses it.
const (
	// idVersion is in the hash in place of experiments.Numerics, so that a change to a
	// solver renames no file. Raise it only if a degradation gives other observations.
	idVersion = 1

	idHashLength      = 16
	maxIDSignalBytes  = 40
	maxIDSettingBytes = 60
)

// ObservationID is the id of case i's degraded input. All methods that get the same
// observation have the same id. It is a safe file name of at most 120 bytes, and has no dot.
func (p *Plan) ObservationID(i int) string {
	signal, v := p.Case(i)
	setting := v.Degradation()
	parts := []string{idPart(ownName(signal), maxIDSignalBytes)}
	if text := readableSetting(DegradationText(setting)); text != "" {
		parts = append(parts, idPart(text, maxIDSettingBytes))
	}
	return strings.Join(append(parts, observationHash(signal, v)), "_")
}

func observationHash(signal *Signal, v *config.Variant) string {
	return v.Degradation().Key(idVersion, signal.Checksum, signal.Paper)[:idHashLength]
}

// ownName is a signal's name without folder and extension. Unlike its Name, it does
// not grow when a file of the same name joins the study.
func ownName(s *Signal) string {
	name := s.Spec[strings.LastIndexAny(s.Spec, `/\:`)+1:]
	return strings.TrimSuffix(name, path.Ext(name))
}

// readableSetting turns "pT=0.5 bT=4" into "pT-0p5 bT-4". It leaves out the path of a
// gap table, because only the rows matter.
func readableSetting(text string) string {
	pairs := strings.Fields(text)
	for _, table := range degradation.GapTables {
		pairs = slices.DeleteFunc(pairs, func(pair string) bool { return strings.HasPrefix(pair, table.Name+"=") })
	}
	return strings.NewReplacer("=", "-", ".", "p").Replace(strings.Join(pairs, " "))
}

// idPart removes dots too, because many tools take what follows a dot for an extension.
func idPart(text string, maxBytes int) string {
	part := safename.Of(strings.ReplaceAll(text, ".", "_"))
	return strings.ToValidUTF8(part[:min(len(part), maxBytes)], "") // the cut may split a character
}

var idPattern = regexp.MustCompile(`(?i)(?:^|_)([0-9a-f]{16})$`)

// HashOfID returns the part of an id that identifies the observation. ok is false if the text is no id.
func HashOfID(id string) (hash string, ok bool) {
	match := idPattern.FindStringSubmatch(strings.TrimSpace(id))
	if match == nil {
		return "", false
	}
	return strings.ToLower(match[1]), true
}

// OneCasePerObservation returns the first case of each distinct degraded input.
func (p *Plan) OneCasePerObservation() []int {
	var firsts []int
	for _, cases := range p.IndexObservations().byHash {
		firsts = append(firsts, cases[0])
	}
	slices.Sort(firsts)
	return firsts
}

// An ObservationIndex finds the cases of a plan by the id of their degraded input.
type ObservationIndex struct{ byHash map[string][]int }

// IndexObservations visits every case, so keep its result for many lookups.
func (p *Plan) IndexObservations() ObservationIndex {
	index := ObservationIndex{map[string][]int{}}
	for i := range p.Len() {
		hash := observationHash(p.Case(i))
		index.byHash[hash] = append(index.byHash[hash], i)
	}
	return index
}

// Cases lists, in ascending order, the cases of all methods that start from the observation
// with that id. It is nil if there is none. Only the id's hash counts, in either letter case.
func (x ObservationIndex) Cases(id string) []int {
	hash, _ := HashOfID(id)
	return x.byHash[hash]
}
