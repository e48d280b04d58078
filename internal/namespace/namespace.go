// Package namespace makes sure that a Temporal namespace has makoflow's search attributes. Without them
// every workflow task would fail.
package namespace

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/operatorservice/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/temporal"
	"google.golang.org/grpc/codes"
)

// Attributes are search attributes with their types.
type Attributes map[string]enums.IndexedValueType

// Command is the call of Temporal's CLI that registers them.
func (a Attributes) Command(namespace string) string {
	var command strings.Builder
	command.WriteString("temporal operator search-attribute create --namespace " + namespace)
	for _, name := range slices.Sorted(maps.Keys(a)) {
		fmt.Fprintf(&command, " --name %s --type %s", name, a[name])
	}
	return command.String()
}

// Unreachable reports whether err says that Temporal is down or busy, and not that it refuses us.
func Unreachable(err error) bool {
	for ; err != nil; err = errors.Unwrap(err) {
		switch serviceerror.ToStatus(err).Code() {
		case codes.Unavailable, codes.DeadlineExceeded, codes.ResourceExhausted, codes.Internal:
			return true
		}
	}
	return false
}

// Prepare registers the search attributes that the namespace lacks, or says how an administrator can.
func Prepare(ctx context.Context, c client.Client, namespace string, keys []temporal.SearchAttributeKey) error {
	missing, err := Missing(ctx, c, namespace, keys)
	if err != nil || len(missing) == 0 {
		return err
	}
	_, err = c.OperatorService().AddSearchAttributes(ctx,
		&operatorservice.AddSearchAttributesRequest{Namespace: namespace, SearchAttributes: missing})
	if err == nil {
		awaitUsable(ctx, c, namespace, keys)
		return nil
	}
	// Another worker may have been faster.
	if still, listErr := Missing(ctx, c, namespace, keys); listErr == nil && len(still) == 0 {
		return nil
	}
	return fmt.Errorf("the namespace %s lacks search attributes, and makoflow could not register them (%w). "+
		"Have an administrator add them, in Temporal Cloud under the namespace's settings, or else with:\n  %s",
		namespace, err, missing.Command(namespace))
}

// awaitUsable gives Temporal's cache of the namespace a moment to learn of new attributes. Until it has,
// starts fail, and the relay has to repeat them.
func awaitUsable(ctx context.Context, c client.Client, namespace string, keys []temporal.SearchAttributeKey) {
	for range 50 {
		if missing, err := probe(ctx, c, namespace, keys); err != nil || len(missing) == 0 {
			return
		}
		time.Sleep(100 * time.Millisecond)
	}
}

// Missing lists the search attributes that the namespace lacks. It changes nothing.
func Missing(ctx context.Context, c client.Client, namespace string, keys []temporal.SearchAttributeKey) (Attributes, error) {
	_, err := c.WorkflowService().DescribeNamespace(ctx, &workflowservice.DescribeNamespaceRequest{Namespace: namespace})
	if _, unknown := errors.AsType[*serviceerror.NamespaceNotFound](err); unknown {
		return nil, fmt.Errorf("Temporal has no namespace %[1]s; name another, or make it with:\n"+
			"  temporal operator namespace create --namespace %[1]s --retention 720h", namespace)
	} else if err != nil {
		return nil, fmt.Errorf("look up the Temporal namespace %s: %w", namespace, err)
	}
	known, err := c.OperatorService().ListSearchAttributes(ctx, &operatorservice.ListSearchAttributesRequest{Namespace: namespace})
	if err != nil {
		return probe(ctx, c, namespace, keys)
	}
	missing := Attributes{}
	for _, key := range keys {
		name, wanted := key.GetName(), key.GetValueType()
		if kind, ok := known.GetCustomAttributes()[name]; !ok {
			missing[name] = wanted
		} else if kind != wanted {
			return nil, fmt.Errorf("the search attribute %s of namespace %s has the type %s, and must be %s", name, namespace, kind, wanted)
		}
	}
	return missing, nil
}

// probe finds the missing attributes where the operator API is closed, as in Temporal Cloud: a query
// that names an unknown one is invalid.
func probe(ctx context.Context, c client.Client, namespace string, keys []temporal.SearchAttributeKey) (Attributes, error) {
	missing := Attributes{}
	for _, key := range keys {
		_, err := c.CountWorkflow(ctx, &workflowservice.CountWorkflowExecutionsRequest{
			Namespace: namespace, Query: "WorkflowId = 'makoflow-probe' AND " + key.GetName() + " IS NOT NULL",
		})
		if _, unknown := errors.AsType[*serviceerror.InvalidArgument](err); unknown {
			missing[key.GetName()] = key.GetValueType()
		} else if err != nil {
			return nil, fmt.Errorf("look for the search attributes of namespace %s: %w", namespace, err)
		}
	}
	return missing, nil
}
