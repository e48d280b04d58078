package signin

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"time"

	"golang.org/x/oauth2"
)

const (
	// recheckTime is how long the provider's word on a person holds.
	recheckTime = 5 * time.Minute
	// graceTime is how long it holds while the provider cannot be asked.
	graceTime = 15 * time.Minute
	// renewTime bounds a renewal, and the wait for another request's.
	renewTime = 2 * callTime
	// holdTime outlasts a renewal. It is also the pause after one that failed, so that not every page waits for a timeout.
	holdTime = renewTime + 10*time.Second
)

// Resume says whose session this is, and asks the provider again when that is due.
//
// A refresh token may be good for one use only, so of all requests on all instances, one renews. It holds the session by a time
// and not by a lock, which would keep a connection for as long as the provider takes.
func (s *Service) Resume(ctx context.Context, secret string) (Person, error) {
	for patience := time.After(renewTime); ; {
		found, err := s.read(ctx, secret)
		if err != nil {
			return Person{}, err
		}
		now := s.now()
		age := now.Sub(found.ConfirmedAt)
		if age < recheckTime || found.RefreshToken == "" {
			return s.clerk(found.Profile)
		}
		mine, err := s.db.HoldSession(ctx, found.Session, now, now.Add(holdTime))
		if mine {
			// A browser that leaves must not lose us the new refresh token.
			if err = s.renew(context.WithoutCancel(ctx), secret, found); errors.Is(err, ErrUnavailable) && age < graceTime {
				err = nil
			}
		}
		if err != nil {
			return Person{}, err
		} else if mine || age < graceTime {
			return s.clerk(found.Profile)
		}
		select {
		case <-ctx.Done():
			return Person{}, ctx.Err()
		case <-patience:
			return Person{}, ErrUnavailable
		case <-time.After(50 * time.Millisecond):
		}
	}
}

// renew stores what the provider says now, or ends the session if that no longer vouches for the person.
func (s *Service) renew(ctx context.Context, secret string, held *session) error {
	asking, cancel := context.WithTimeout(ctx, renewTime)
	defer cancel()
	failure := s.askAgain(asking, &held.content)
	held.HeldUntil = s.now()
	switch refusal, _ := errors.AsType[*Refusal](failure); {
	case failure == nil:
		held.ConfirmedAt = s.now()
	case errors.Is(failure, ErrUnavailable):
		held.HeldUntil = held.HeldUntil.Add(min(holdTime, held.ConfirmedAt.Add(graceTime).Sub(held.HeldUntil)))
	default:
		s.log.Info("the identity provider has ended a session", "code", refusal.text.Code())
		return cmp.Or(s.End(ctx, secret), failure)
	}
	if err := held.reseal(); err != nil {
		return err
	}
	return cmp.Or(s.db.SaveSession(ctx, held.Session), failure)
}

// askAgain fails only with a Refusal. Even then it may have changed the refresh token.
func (s *Service) askAgain(ctx context.Context, c *content) error {
	tokens, refused, err := s.callTokenEndpoint(ctx, func(ctx context.Context, client *oauth2.Config) (*oauth2.Token, error) {
		return client.TokenSource(ctx, &oauth2.Token{RefreshToken: c.RefreshToken}).Token()
	})
	// That says nothing of the person. The library's second try after an outage can draw it, since it sends the secret another way.
	if refused == "invalid_client" {
		return s.unavailable(errors.New("the provider has refused the client"))
	} else if refused != "" {
		if refused != "invalid_grant" {
			s.log.Warn("the identity provider has refused to renew a session", "error", refused)
		}
		return ErrEnded
	} else if err != nil {
		return err
	}
	c.RefreshToken = cmp.Or(tokens.RefreshToken, c.RefreshToken)
	subject, _ := json.Marshal(c.Profile.Subject) // a string always can be
	said := claims{"sub": subject}
	// A renewal need not bring an ID token. It is not kept for the sign-out's URL, since it may lack what tells it from an access token.
	if idToken := idTokenOf(tokens); idToken != "" {
		if said, err = s.verifyID(ctx, idToken); err != nil {
			return err
		} else if said.text("sub") != c.Profile.Subject {
			return ErrEnded
		}
	}
	who, err := s.completed(ctx, said, tokens.AccessToken)
	if err == nil {
		c.Profile.Groups = who.Groups // the name stays, so that one day's actions have one
	}
	return err
}
