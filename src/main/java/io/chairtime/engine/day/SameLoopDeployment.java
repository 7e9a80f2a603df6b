package io.chairtime.engine.day;

import static io.vertx.core.Future.succeededFuture;

import io.vertx.core.Context;
import io.vertx.core.Deployable;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import io.vertx.core.internal.deployment.Deployment;
import io.vertx.core.internal.deployment.DeploymentContext;
import java.util.Set;
import java.util.concurrent.Callable;

/**
 * Deploys a verticle on the event loop of a given context. {@code Vertx.deployVerticle} assigns
 * event loops round-robin, so nearly every claim would switch threads twice.
 */
final class SameLoopDeployment implements Deployment {
  private final Deployable verticle;
  private final ContextInternal context;

  private SameLoopDeployment(Deployable verticle, ContextInternal context) {
    this.verticle = verticle;
    this.context = context;
  }

  /**
   * Deploys the verticle. The future completes with the deployment's id on the neighbour's context.
   */
  static Future<String> deployBeside(ContextInternal neighbour, Deployable verticle) {
    VertxInternal vertx = neighbour.owner();
    ContextInternal own = vertx.contextBuilder().withEventLoop(neighbour.nettyEventLoop()).build();
    Promise<String> deployed = neighbour.promise();
    vertx
        .deploymentManager()
        .deploy(null, neighbour, new SameLoopDeployment(verticle, own))
        .map(DeploymentContext::id)
        .onComplete(deployed);
    return deployed.future();
  }

  @Override
  public Future<?> deploy(DeploymentContext deployment) {
    return onOwnContext(() -> verticle.deploy(context));
  }

  @Override
  public Future<?> undeploy() {
    return onOwnContext(() -> verticle.undeploy(context));
  }

  @Override
  public Future<?> cleanup() {
    return succeededFuture();
  }

  @Override
  public Set<Context> contexts() {
    return Set.of(context);
  }

  @Override
  public Set<Deployable> instances() {
    return Set.of(verticle);
  }

  @Override
  public DeploymentOptions options() {
    return new DeploymentOptions();
  }

  @Override
  public String identifier() {
    return verticle.getClass().getName();
  }

  private Future<Void> onOwnContext(Callable<Future<?>> step) {
    Promise<Void> done = Promise.promise();
    context.emit(
        now -> {
          try {
            step.call().<Void>mapEmpty().onComplete(done);
          } catch (Exception e) {
            done.tryFail(e);
          }
        });
    return done.future();
  }
}
