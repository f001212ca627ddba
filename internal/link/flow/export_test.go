package flow

// FollowAfterScout is [Follow] with a scout that has come all the way. borrowed counts the runs that it has spared.
func FollowAfterScout(in Input) (r *Result, borrowed int) {
	s := newSurvey(in)
	journal := s.interp.KeepJournal(nil)
	s.scout(journal.Share())
	return s.follow(), journal.Borrowed
}
